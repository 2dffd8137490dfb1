import { isRecord, isString } from '../../../base/guards.js';
import { nativeString, quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { PreferencesService } from '../../preferences/engine/preferences-service.js';
import type { PreferencesStore } from '../../preferences/engine/preferences-store.js';
import { asyncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { abilityContextOf } from '../../../system/ability/context.js';
import { Failure } from '../../preferences/api/errors.js';
import { openStore } from '../../preferences/api/functions.js';
import { storeOperations } from '../../preferences/api/store-operations.js';
import { checkRunning } from '../../preferences/api/target.js';
import { nameReplacement } from '../forward.js';
import { perDevice } from '../../../platform/platform-module.js';

interface Callbacks {
  success?: (data: string) => void;
  fail?: (data: string, code: number) => void;
  complete?: () => void;
}

/** `@system.storage`: short strings, saved at once. Each promise resolves after `complete`. */
export interface SystemStorage {
  get(options: Callbacks & { key: string; default?: string }): Promise<void>;
  set(options: Callbacks & { key: string; value: string }): Promise<void>;
  delete(options: Callbacks & { key: string }): Promise<void>;
  clear(options?: Callbacks): Promise<void>;
}

type Texts = Record<keyof typeof LIMITS, string>;

/** The most bytes of each option, and the code for more. */
const LIMITS = { key: [32, -1016], value: [128, -1017], default: [128, -1018] } as const;
const KEY_EMPTY = -1006;

export default perDevice<SystemStorage>((device) => {
  const method =
    (name: string, work: (store: PreferencesStore, texts: Texts) => string) =>
    (options: Callbacks = {}): Promise<void> => {
      if (!isRecord(options)) throw parameterError(`storage.${name}`, 'an object', options);
      checkRunning(device);
      nameReplacement(device, '@system.storage', "preferences from '@kit.ArkData'");
      const { success, fail, complete }: Callbacks = options;
      const run = (): string => {
        try {
          return work(openDefault(device), textsOf(options));
        } catch (error) {
          throw error instanceof Failure ? error.forApp() : error;
        }
      };
      return new Promise((resolve) => {
        const finish = (
          error: { message: string; code: number } | undefined,
          data: string,
        ): void => {
          resolve();
          if (error) fail?.(error.message, error.code);
          else success?.(data);
          complete?.();
        };
        void asyncCall(device, `storage.${name}`, [finish], () => run);
      });
    };

  const change =
    (name: 'put' | 'delete' | 'clear') =>
    (store: PreferencesStore, { key, value }: Texts): string => {
      if (name !== 'clear' && key === '') {
        const explanation = {
          id: 'preferences-empty-key',
          hint: 'A key needs at least one character.',
        } as const;
        throw new Failure(KEY_EMPTY, 'The key string is null or empty.', explanation);
      }
      const operations = storeOperations(store);
      operations[name].prepare([key, value])();
      operations.flush.prepare([])();
      return value;
    };

  return {
    get: method('get', (store, texts) => {
      const found = store.entries.get(texts.key);
      return found?.type === 'string' ? found.value : texts.default;
    }),
    set: method('set', change('put')),
    delete: method('delete', change('delete')),
    clear: method('clear', change('clear')),
  };
});

function openDefault(device: Device): PreferencesStore {
  const { bundleName } = device;
  const address = {
    bundleName,
    folder: abilityContextOf(device).preferencesDir,
    name: 'default.xml',
  };
  return openStore(device.service(PreferencesService), address);
}

function textsOf(options: Record<string, unknown>): Texts {
  const read = (name: keyof Texts): string => {
    const given = options[name] ?? '';
    const [limit, code] = LIMITS[name];
    if (!isString(given)) {
      const hint = `The ${name} of @system.storage must be a string. Convert it with String() or JSON.stringify().`;
      throw new Failure(401, 'StorageOptions is empty.', { id: 'preferences-argument', hint });
    }
    if (Buffer.byteLength(given) <= limit) return nativeString(given);
    throw new Failure(code, `The ${name} string length should shorter than ${limit}.`, {
      id: 'preferences-argument',
      hint: `The ${name} ${quote(given, 40)} is over the ${limit} bytes that @system.storage takes. Preferences take more.`,
    });
  };
  return { key: read('key'), value: read('value'), default: read('default') };
}
