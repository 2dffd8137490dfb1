import { nativeString } from '../../../base/text.js';
import { countRows, openCursor, selectRows } from '../engine/queries.js';
import { rowKeyFor } from '../engine/selection.js';
import type { QuerySpec } from '../storage/query/spec.js';
import type { Value } from '../../../replica/types.js';
import { DataSharePredicates } from './data-share-predicates/data-share-predicates.js';
import { selectorArgument } from './arguments.js';
import { entryOf } from './entries.js';
import { errorWithCode, keyNotFound } from './errors.js';
import type { Handle, Operation } from './handle.js';
import { stringArgument, wrongArgument } from './query-arguments.js';
import { Query } from './query.js';
import { closeCursorOf, KVStoreResultSet } from './result-set.js';
import type { Entry } from './types.js';

export const get: Operation<Value> = (handle, args) => {
  const { store } = handle;
  const named = namesDevice(handle, args);
  const deviceId = named ? stringArgument('The deviceId', args[0]) : '';
  const key = stringArgument('The key', args[named ? 1 : 0]);
  const found = (value: Value | undefined): Value => {
    if (value === undefined) throw keyNotFound(store, key);
    return value;
  };
  return () => {
    const value = store.get(rowKeyFor(store.loaded, key, deviceId));
    return value instanceof Promise ? value.then(found) : found(value);
  };
};

export const getEntries: Operation<Entry[]> = (handle, args) => {
  const { store } = handle;
  const spec = specOf(handle, args);
  return async () => {
    const rows = await selectRows(store, spec);
    return rows.map(({ key, value }) => entryOf(store.loaded, key, value));
  };
};

export const getResultSet: Operation<KVStoreResultSet> = (handle, args) => {
  const spec = specOf(handle, args);
  if (args[namesDevice(handle, args) ? 1 : 0] instanceof DataSharePredicates) {
    handle.requireSystemApp('getResultSet() with predicates');
  }
  return async () => new KVStoreResultSet(handle, await openCursor(handle.store, spec));
};

export const closeResultSet: Operation<void> = (_, [resultSet]) => {
  if (!(resultSet instanceof KVStoreResultSet)) {
    throw wrongArgument('The result set', 'one that getResultSet() gave', resultSet);
  }
  return () => closeCursorOf(resultSet);
};

export const getResultSize: Operation<number> = (handle, args) => {
  const { store } = handle;
  // A device store takes whatever getEntries takes.
  if (store.loaded.kind === 'single' && !(args[0] instanceof Query)) {
    throw wrongArgument('The query', 'a Query', args[0]);
  }
  const spec = specOf(handle, args);
  return async () => {
    const count = await countRows(store, spec);
    if (count > 0) return count;
    const hint = `${store.name} has no row that matches. getResultSize() reports that as an error, not as 0.`;
    throw errorWithCode(15100004, { id: 'no-match', hint });
  };
};

function namesDevice({ store }: Handle, args: readonly unknown[]): boolean {
  return args.length > 1 && store.loaded.kind === 'device';
}

function specOf(handle: Handle, args: readonly unknown[]): QuerySpec {
  if (!namesDevice(handle, args)) return selectorArgument(args[0]);
  const spec = selectorArgument(args[1]);
  const deviceId = typeof args[0] === 'string' ? nativeString(args[0]) : '';
  return deviceId === '' || deviceId.includes('^') ? spec : { ...spec, deviceId };
}
