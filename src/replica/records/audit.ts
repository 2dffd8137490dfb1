import type { Edit, Table } from '../storage/table/table.js';
import { ChangeIndexDraft } from './change-index.js';
import { hashOf } from './digest.js';
import { CHANGES_PREFIX, prefixRange } from './keyspace.js';
import { decodeRecord, stampOf } from './record.js';
import { ReplicaState } from './replica-state.js';
import { allRecordTexts } from './stored-records.js';

/**
 * Makes the stored digests those of the records which are really there, and returns the new state.
 * `mixed` says that they were not: the files come from different times, so the change index is rebuilt.
 */
export async function audit(
  table: Table,
  stored: ReplicaState,
): Promise<{ state: ReplicaState; mixed: boolean }> {
  const state = stored.copy();
  state.digests = stored.writers.map(() => 0);
  for await (const chunk of allRecordTexts(table)) {
    for (const [key, text] of chunk) state.addToDigest(parseInt(text), hashOf(key, stampOf(text)));
  }
  const mixed = stored.digests.length > 0 && state.digest !== stored.digest;
  if (stored.isCounted && !mixed) return { state: stored, mixed };

  if (mixed) Object.assign(state, { resume: undefined, hasTombstones: true });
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
