import type { CallSite } from '../base/call-site.js';
import { isArrayOf, isString } from '../base/guards.js';
import { nativeString } from '../base/text.js';
import type { OpenStore } from '../data/kv/engine/open-store.js';
import { appKeyOf } from '../data/kv/engine/row-key.js';
import { rowKeyFor, rowSpecFor } from '../data/kv/engine/selection.js';
import { wrongArgument } from '../data/kv/api/query-arguments.js';
import type { SingleKVStore } from '../data/kv/api/single-kv-store.js';
import { compileQuery } from '../data/kv/storage/query/compile.js';
import { queryKeys } from '../data/kv/storage/query/run.js';
import type { Value } from '../replica/types.js';
import { callOn } from './call.js';

/** The values of `keys` at one moment, in the same order, with `undefined` for an absent key. */
export function getMany(
  store: SingleKVStore,
  keys: readonly string[],
): Promise<(Value | undefined)[]> {
  return callOn(store, 'getMany', ({ store }) => {
    if (!isArrayOf(keys, isString)) throw wrongArgument('The keys', 'an array of strings', keys);
    const given = keys.map(nativeString);
    return () => {
      const rowKeys = given.map((key) => rowKeyFor(store.loaded, key, ''));
      return store.read((view) => rowKeys.map((key) => view.get(key)));
    };
  });
}

/**
 * Deletes every key in one batch, which listeners and peers see like any other, and resolves to
 * how many there were. In a `DeviceKVStore`, the rows of other devices stay.
 */
export function clear(store: SingleKVStore): Promise<number> {
  return callOn(store, 'clear', (handle) => (call) => deleteAll(handle.store, call.ownSite()), {
    alone: true,
  });
}

async function deleteAll(store: OpenStore, site: CallSite | undefined): Promise<number> {
  const { loaded } = store;
  const ownRows = compileQuery(rowSpecFor(loaded, { clauses: [], prefix: '' }), undefined);
  const rowKeys = await store.read((view) => queryKeys(view, ownRows));
  await store.write(
    rowKeys.map((key) => ({ key: appKeyOf(loaded.kind, key), value: undefined })),
    site,
  );
  return rowKeys.length;
}
