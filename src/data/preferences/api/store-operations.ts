import { quote } from '../../../base/text.js';
import type { PreferencesStore } from '../engine/preferences-store.js';
import { deviceGone, diskFailure, Failure, INNER_ERROR } from './errors.js';
import type { Operation } from './call-forms.js';
import { type Present, toAppValue, toKey, toPreference } from './values.js';

export const METHODS = ['get', 'getAll', 'has', 'put', 'delete', 'clear', 'flush'] as const;
type Method = (typeof METHODS)[number];

export type StoreOperations = Readonly<Record<Method, Operation<unknown>>>;

export function checkStillOpen(store: PreferencesStore): void {
  if (!store.shared.closed) return;
  throw deviceGone(
    `Preferences ${quote(store.name)} was opened before the device restarted or stopped. ` +
      'Call getPreferences again on a running device.',
  );
}

/** What each method of `Preferences` does, in any of its forms. */
export function storeOperations(
  store: PreferencesStore,
  present: Present = (value) => value,
): StoreOperations {
  const define = (
    name: Method,
    parameters: readonly string[],
    prepare: Operation<unknown>['prepare'],
  ): Operation<unknown> => ({
    name,
    parameters,
    prepare(args) {
      checkStillOpen(store);
      return prepare(args);
    },
  });

  const flush = (): void => {
    try {
      store.flush();
    } catch (error) {
      throw diskFailure(`save preferences ${quote(store.name)}`, error);
    }
  };
  const changing = (change: () => void) => (): void => {
    change();
    if (store.shared.savesAtOnce) flush();
  };

  return {
    get: define('get', ['key', 'defValue'], ([given, fallback]) => {
      const key = toKey(given);
      return () => {
        const found = store.entries.get(key);
        // A device marks a miss with a `long`, so it takes a stored one for a miss too.
        return found && found.type !== 'long' ? present(toAppValue(found)) : fallback;
      };
    }),

    getAll: define('getAll', [], () => () => {
      return present(
        Object.fromEntries([...store.entries].map(([key, found]) => [key, toAppValue(found)])),
      );
    }),

    has: define('has', ['key'], ([given]) => {
      const key = toKey(given);
      return () => store.entries.has(key);
    }),

    put: define('put', ['key', 'value'], ([given, value]) => {
      const key = toKey(given);
      const preference = toPreference(key, value, store.device.hints);
      return changing(() => store.put(nonEmpty(key), preference));
    }),

    delete: define('delete', ['key'], ([given]) => {
      const key = toKey(given);
      return changing(() => store.delete(nonEmpty(key)));
    }),

    clear: define('clear', [], () => changing(() => store.clear())),

    flush: define('flush', [], () => flush),
  };
}

function nonEmpty(key: string): string {
  if (key !== '') return key;
  throw new Failure(INNER_ERROR, 'The key is empty.', {
    id: 'preferences-empty-key',
    hint: 'A preferences key needs at least one character, so nothing was changed.',
  });
}
