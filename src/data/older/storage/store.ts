import type { Device } from '../../../device/device.js';
import type { PreferencesStore } from '../../preferences/engine/preferences-store.js';
import { syncCall } from '../../../platform/calls.js';
import { platformError } from '../../../platform/platform-error.js';
import { Failure, wrongType } from '../../preferences/api/errors.js';
import { type Operation, runAsync } from '../../preferences/api/call-forms.js';
import { Preferences } from '../../preferences/api/preferences.js';
import { storeOperations } from '../../preferences/api/store-operations.js';
import { type Method, methodOf, throwingWithoutCode } from '../forward.js';

/** Each operation in its three forms. Unlike today's, a Sync form throws when its work fails. */
export function inOlderForms(
  device: Device,
  operations: Record<string, Operation<unknown>>,
): Record<string, Method> {
  const methods: Record<string, Method> = {};
  for (const [name, operation] of Object.entries(operations)) {
    methods[name] = (...args) => runAsync(device, operation, args);
    methods[`${name}Sync`] = (...args) =>
      syncCall(device, () => {
        try {
          return throwingWithoutCode(() => operation.prepare(args)());
        } catch (error) {
          if (!(error instanceof Failure)) throw error;
          throw platformError(undefined, error.message, error.explanation);
        }
      });
  }
  return methods;
}

/** The older face of a preferences file. */
export function olderStorage(store: PreferencesStore): Record<string, Method> {
  const { get, put, has, delete: remove, clear, flush } = storeOperations(store);
  const current = new Preferences(store);
  const listening =
    (name: string): Method =>
    (event, listener) =>
      syncCall(store.device, () =>
        throwingWithoutCode(() => {
          if (event !== 'change')
            throw wrongType("type should be 'change'", "The event must be 'change'", event);
          return methodOf(current, name)(event, listener);
        }),
      );
  const operations: Record<string, Operation<unknown>> = {
    has,
    delete: remove,
    clear,
    flush,
    put: { ...put, prepare: (args) => put.prepare([args[0], toPlainValue(args[1])]) },
    get: {
      ...get,
      prepare([key, fallback]) {
        const read = get.prepare([key, toPlainValue(fallback)]);
        return () => {
          const value = read();
          return typeof value === typeof fallback ? value : fallback;
        };
      },
    },
  };
  return { ...inOlderForms(store.device, operations), on: listening('on'), off: listening('off') };
}

function toPlainValue(value: unknown): unknown {
  if (['number', 'string', 'boolean'].includes(typeof value)) return value;
  const rule = 'A value of @ohos.data.storage must be a number, a string or a boolean';
  throw wrongType('The type of value must be ValueType.', rule, value);
}
