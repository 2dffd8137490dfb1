import type { Edit, Table } from '../storage/table/table.js';
import { ChangeIndexDraft } from './change-index.js';
import { hashOf } from './digest.js';
import { CHANGES_PREFIX, prefixRange } from './keyspace.js';
import { decodeRecord, stampOf } from './record.js';
import { ReplicaState, UNCOUNTED } from './replica-state.js';
import { allRecordTexts } from './stored-records.js';

/**
 * Makes the stored digest that of the records which are really there, and returns the new state.
 * `mixed` says that it was not: the files come from different times, so the change index is rebuilt.
 */
export async function audit(
  table: Table,
  stored: ReplicaState,
): Promise<{ state: ReplicaState; mixed: boolean }> {
  let digest = 0;
  for await (const chunk of allRecordTexts(table)) {
    for (const [key, text] of chunk) digest = (digest + hashOf(key, stampOf(text))) >>> 0;
  }
  if (digest === stored.digest) return { state: stored, mixed: false };

  const mixed = stored.digest !== UNCOUNTED;
  const state = Object.assign(stored.copy(), { digest, resume: undefined, hasTombstones: true });
  const edits = mixed ? await reindex(table, state) : [];
  state.addEditsTo(edits, stored);
  await table.write(edits);
  return { state, mixed };
}

/** Returns the edits for a new change index, and makes `state` reach as far as each record. */
async function reindex(table: Table, { held }: ReplicaState): Promise<Edit[]> {
  const edits: Edit[] = [];
  for await (const chunk of table.scan(prefixRange(CHANGES_PREFIX))) {
    for (const [name] of chunk) edits.push([name, undefined]);
  }
  const index = new ChangeIndexDraft({ get: () => undefined }, new ReplicaState());
  for await (const chunk of allRecordTexts(table)) {
    for (const [key, text] of chunk) {
      const record = decodeRecord(text);
      index.add(record, key);
      // An old record may have come back from a writer whose records had been erased since.
      if (record.counter > (held[record.writer] ?? Infinity)) held[record.writer] = record.counter;
    }
  }
  index.addEditsTo(edits);
  return edits;
}
