// Changes to a whole replica that are no writes: they get no version and no peer hears of them.
import { quote } from '../../base/text.js';
import type { StoreSchema } from '../schema/schema.js';
import { StorageError } from '../storage-error.js';
import type { Edit } from '../storage/table/table.js';
import { keysWrittenAfter } from './change-index.js';
import type { Draft } from './draft.js';
import { prefixRange, termKey, TERMS_PREFIX } from './keyspace.js';
import { TableView } from './table-view.js';

/** Fits every value to `schema`, or throws. Returns the edits that rebuild the schema's index. */
export async function applySchema(draft: Draft, schema: StoreSchema | undefined): Promise<Edit[]> {
  draft.state.schema = schema;
  const edits: Edit[] = [];
  for await (const chunk of draft.table.scan(prefixRange(TERMS_PREFIX))) {
    for (const [name] of chunk) edits.push([name, undefined]);
  }
  if (!schema) return edits;

  for await (const rows of new TableView(draft.table, draft.state).scan('')) {
    for (const { key, value } of rows) {
      let conformed: string;
      try {
        conformed = schema.conform(value);
      } catch (error) {
        if (!(error instanceof StorageError)) throw error;
        throw new StorageError(
          'schema',
          `The stored value of ${quote(key)} does not fit the new schema. ${error.message}`,
        );
      }
      if (conformed !== value) {
        const slot = draft.slot(key);
        draft.set(slot, slot.record && { ...slot.record, value: conformed });
      }
      for (const term of draft.termsOf(conformed)) edits.push([termKey(term, key), '']);
    }
  }
  return edits;
}

/** Erases the records last written on one device, and forgets having had them. */
export async function eraseRecordsOf(draft: Draft, ownerUuid: string): Promise<void> {
  const { state } = draft;
  state.resume = undefined;
  for (const [place, { owner }] of state.writers.entries()) {
    if (owner.uuid !== ownerUuid || place === state.self) continue;
    state.cursor[place] = state.held[place] = 0;
    for await (const keys of keysWrittenAfter(draft.table, place, 0)) {
      for (const key of keys) draft.set(draft.slot(key), undefined);
    }
  }
}
