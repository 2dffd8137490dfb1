import { types } from 'node:util';
import { isRecord } from '../base/guards.js';
import * as versions from '../data/kv/engine/versions.js';
import { valueArgument } from '../data/kv/api/arguments.js';
import { stringArgument, wrongArgument } from '../data/kv/api/query-arguments.js';
import type { SingleKVStore } from '../data/kv/api/single-kv-store.js';
import type { Value } from '../replica/types.js';
import { callOn } from './call.js';

/** Something for each of several keys, as an object or as a `Map`. */
export type ByKey<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** Reads a key with its version, for {@link writeIfUnchanged}. An absent key has a version too. */
export function getVersioned(store: SingleKVStore, key: string): Promise<versions.Versioned> {
  return callOn(store, 'getVersioned', (handle) => {
    const given = stringArgument('The key', key);
    return () => versions.readVersioned(handle.store, given);
  });
}

/**
 * Applies all of `writes`, in which `undefined` deletes, if every key in `expected` still has its
 * version. Resolves to false, and writes nothing, if one was written since, here or by sync.
 */
export function writeIfUnchanged(
  store: SingleKVStore,
  expected: ByKey<string>,
  writes: ByKey<Value | undefined>,
): Promise<boolean> {
  return callOn(store, 'writeIfUnchanged', (handle) => {
    const conditions = pairsOf('The versions', expected).map(
      ([key, version]) => [key, stringArgument('A version', version)] as const,
    );
    const mutations = pairsOf('The writes', writes).map(([key, value]) => ({
      key,
      value: value === undefined ? undefined : valueArgument(value),
    }));
    return (call) =>
      versions.writeIfUnchanged(handle.writable(), conditions, mutations, call.ownSite());
  });
}

function pairsOf(what: string, byKey: unknown): [string, unknown][] {
  if (!isRecord(byKey) || Array.isArray(byKey))
    throw wrongArgument(what, 'an object or a Map', byKey);
  const pairs = types.isMap(byKey) ? [...byKey] : Object.entries(byKey);
  return pairs.map(([key, value]) => [stringArgument('A key', key), value]);
}
