import type { CallSite } from '../../../base/call-site.js';
import type { Mutation, Value } from '../../../replica/types.js';
import type { OpenStore } from './open-store.js';
import { rowKeyFor } from './selection.js';

/** A value, and a token that changes with every write to its key. */
export interface Versioned {
  /** `undefined` if the key is absent. */
  readonly value: Value | undefined;
  /** Opaque. Compare it only with another version of the same key. */
  readonly version: string;
}

export function readVersioned(store: OpenStore, key: string): Promise<Versioned> {
  store.refuseInTransaction('Reading a version');
  const rowKey = rowKeyFor(store.loaded, key, '');
  return store.loaded.replica.read((view) => ({
    value: view.get(rowKey),
    version: view.versionOf(rowKey),
  }));
}

/** Nothing, not even sync, can come between the comparison and the write. */
export async function writeIfUnchanged(
  store: OpenStore,
  versions: readonly (readonly [key: string, version: string])[],
  mutations: readonly Mutation[],
  site: CallSite | undefined,
): Promise<boolean> {
  const { loaded } = store;
  store.refuseInTransaction('A conditional write');
  const expected = versions.map(([key, version]) => ({ key: rowKeyFor(loaded, key, ''), version }));
  const prepared = store.prepare(mutations);
  let unchanged = false;
  const changes = await loaded.replica.update((view) => {
    unchanged = expected.every(({ key, version }) => view.versionOf(key) === version);
    return unchanged ? prepared : [];
  }, site);
  if (changes.length > 0) loaded.wroteDirectly.emit();
  return unchanged;
}
