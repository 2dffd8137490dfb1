import type { Entry } from './table/table.js';

const TOMBSTONE = /^[\d,]+;x$/;

/** Turns entries of format 1, from a store or a backup, into today's: tombstones leave the rows. */
export function upgraded(chunk: Entry[]): Entry[] {
  return chunk.map(([key, text]) =>
    key.startsWith('r') && TOMBSTONE.test(text) ? [`x${key.slice(1)}`, text] : [key, text],
  );
}
