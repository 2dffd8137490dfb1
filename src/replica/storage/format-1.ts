import type { Edit, Entry, Table } from './table/table.js';

const TOMBSTONE = /^[\d,]+;x$/;

const upgradedKey = ([key, text]: Entry): string =>
  key.startsWith('r') && TOMBSTONE.test(text) ? `x${key.slice(1)}` : key;

/** Turns entries of format 1, from a store or a backup, into today's: tombstones leave the rows. */
export function upgraded(chunk: Entry[]): Entry[] {
  return chunk.map((entry) => [upgradedKey(entry), entry[1]]);
}

/** Does the same to a table, in one write. It changes nothing in one that has been upgraded. */
export async function upgradeInPlace(table: Table): Promise<void> {
  const edits: Edit[] = [];
  for await (const chunk of table.scan({})) {
    for (const entry of chunk) {
      const key = upgradedKey(entry);
      if (key !== entry[0]) edits.push([entry[0], undefined], [key, entry[1]]);
    }
  }
  if (edits.length > 0) await table.write(edits);
}
