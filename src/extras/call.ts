import type { CallRules, Handle, Operation } from '../data/kv/api/handle.js';
import { wrongArgument } from '../data/kv/api/query-arguments.js';
import { handleOf } from '../data/kv/api/single-kv-store.js';

export function storeArgument(store: unknown): Handle {
  const handle = handleOf(store);
  if (!handle) throw wrongArgument('The store', 'one that getKVStore() gave', store);
  return handle;
}

/** Takes its turn among the store's own calls. Unlike them, it rejects for a wrong argument too. */
export function callOn<T>(
  store: unknown,
  label: string,
  operation: Operation<T>,
  rules?: CallRules,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const callback = (error: Error | undefined, result: T): void =>
      error ? reject(error) : resolve(result);
    void storeArgument(store).call(label, [callback], operation, rules);
  });
}
