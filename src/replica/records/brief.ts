// What the journal keeps of a commit: its records, in the form of a page. After a merge, the
// progress follows them under the empty key. All else is derived, and is derived again on replay.
import { damaged } from '../storage-error.js';
import type { Edit, TableReader } from '../storage/table/table.js';
import { Draft } from './draft.js';
import { decodeRecord } from './record.js';
import { ReplicaState } from './replica-state.js';

/** Undefined if the draft does more than records and progress can say. */
export function briefOf(draft: Draft, isOwn: boolean): string | undefined {
  const { state, before, changed, texts } = draft;
  const erases = texts.length < 2 * changed.length;
  if (erases || state.writers !== before.writers || state.schema !== before.schema) return;
  return (isOwn ? texts : [...texts, '', state.progress()]).join('\0');
}

export function redo(table: TableReader, briefs: readonly string[]): Edit[] {
  const before = ReplicaState.read(table);
  if (!before) throw damaged('The store has a journal, and has lost its counters');
  const draft = new Draft(table, before);
  const { state } = draft;
  for (const brief of briefs) {
    const texts = brief.split('\0');
    const progress = texts.at(-2) === '' ? texts.splice(-2)[1] : undefined;
    for (let at = 0; at + 1 < texts.length; at += 2) {
      const record = decodeRecord(texts[at + 1] ?? '');
      draft.set(draft.slot(texts[at] ?? ''), record);
      if (progress) continue;
      state.clock = Math.max(state.clock, record.stamp);
      state.cursor[record.writer] = Math.max(state.counterOf(record.writer), record.counter);
    }
    if (progress) state.resumeFrom(progress);
  }
  return draft.edits();
}
