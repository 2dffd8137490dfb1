import { isRecord } from '../../../base/guards.js';
import { describeValue, nativeString } from '../../../base/text.js';
import { KvError } from '../engine/kv-error.js';
import type { Mutation } from '../../../replica/types.js';
import { DataSharePredicates } from './data-share-predicates/data-share-predicates.js';
import { mutationOfBucket, mutationOfEntry, VALUE_RULE, valueArgument } from './arguments.js';
import type { Handle, Operation } from './handle.js';
import {
  refuseArguments,
  stringArgument,
  stringListArgument,
  wrongArgument,
} from './query-arguments.js';
import { keysOfPredicates } from './query-predicates.js';

export const put: Operation<void> = (handle, args) => {
  const mutations = [{ key: stringArgument('The key', args[0]), value: valueArgument(args[1]) }];
  return (call) => handle.writable().write(mutations, call.ownSite());
};

export const putBatch: Operation<void> = (handle, [entries]) => {
  if (!Array.isArray(entries)) throw wrongArgument('The entries', 'an array', entries);
  const mutations: Mutation[] = [];
  for (const item of entries as unknown[]) {
    mutations.push(mutationOfEntry(item) ?? bucketAt(handle, mutations.length, item));
  }
  return (call) => handle.writable().write(mutations, call.ownSite());
};

export const deleteOne: Operation<void> = (handle, args) => {
  const [target] = args;
  if (args.length !== 1) {
    throw wrongArgument("delete()'s only argument", 'a key', args.length > 1 ? args : undefined);
  }
  if (typeof target === 'string') return deletionOf(handle, [nativeString(target)]);
  if (!isRecord(target)) {
    return () => {
      const hint = `The key must be a string, and is ${describeValue(target)}.`;
      throw new KvError('invalid', 'bad-argument', hint);
    };
  }
  const keys = target instanceof DataSharePredicates ? keysOfPredicates(target) : undefined;
  if (!keys) throw wrongArgument('The key', 'a string, or predicates of inKeys() alone', target);
  handle.requireSystemApp('delete() with predicates');
  return deletionOf(handle, keys);
};

export const deleteBatch: Operation<void> = (handle, [keys]) =>
  deletionOf(handle, stringListArgument('The keys', keys));

export const startTransaction = withoutArguments('startTransaction', ({ store }) => store.begin());

export const commit = withoutArguments('commit', ({ store }) => store.commit());

export const rollback = withoutArguments('rollback', ({ store }) => store.rollback());

/** A method without parameters rejects when it is given one. */
export function withoutArguments<T>(
  method: string,
  work: (handle: Handle) => T | Promise<T>,
): Operation<T> {
  return (handle, args) => () => {
    refuseArguments(method, args.length);
    return work(handle);
  };
}

function deletionOf({ store }: Handle, keys: readonly string[]): ReturnType<Operation<void>> {
  const mutations = keys.map((key) => ({ key, value: undefined }));
  return (call) => store.write(mutations, call.ownSite());
}

/** A device tries what is not an `Entry` as a `ValuesBucket`, which only a system app may pass. */
function bucketAt(handle: Handle, index: number, item: unknown): Mutation {
  const shape = `{ key: string, value: { type: ValueType, value } } whose value is ${VALUE_RULE}`;
  if (item === undefined || item === null) throw wrongArgument(`Entry ${index}`, shape, item);
  handle.requireSystemApp(
    `Item ${index} of the batch is not an Entry, ${shape}. So it counts as a ValuesBucket, which`,
  );
  return mutationOfBucket(isRecord(item) ? item : {});
}
