import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { PreferencesAddress } from '../engine/address.js';
import {
  GskvInTheWayError,
  PreferencesService,
  XmlInTheWayError,
} from '../engine/preferences-service.js';
import type { PreferencesStore } from '../engine/preferences-store.js';
import { ownerOf } from '../../../platform/context-owner.js';
import { reportHint } from '../../../platform/platform-error.js';
import {
  DELETE_FAILED,
  diskFailure,
  Failure,
  INNER_ERROR,
  NOT_SUPPORTED,
  wrongCount,
} from './errors.js';
import { type Operation, runAsync, runSync } from './call-forms.js';
import { Preferences } from './preferences.js';
import { type Target, toStorageType, toTarget } from './target.js';
import { StorageType } from './types.js';

type Wrap = (store: PreferencesStore) => Preferences;
type Action = (service: PreferencesService, target: Target, wrap: Wrap) => unknown;
type PlatformFunction = (...args: unknown[]) => unknown;
type ActionName = keyof typeof ACTIONS;
type FunctionName = ActionName | `${ActionName}Sync` | 'isStorageTypeSupported';

const ACTIONS = {
  getPreferences: (service, { address, storageType }, wrap): Preferences =>
    wrap(service.cachedAs(address) ?? openStore(service, address, storageType)),

  deletePreferences: (service, { address }): void =>
    deleteStore(service, service.storedAs(address)),

  removePreferencesFromCache: (service, { address }): void =>
    service.evict(service.cachedAs(address)?.shared.address ?? address),
} satisfies Record<string, Action>;

/** The module's functions. `boundDevice` is asked only when no context says which device it is. */
export function preferencesFunctions(
  boundDevice: () => Device,
  wrap: Wrap = (store) => new Preferences(store),
): Record<FunctionName, PlatformFunction> {
  const bind =
    (name: ActionName, run: typeof runSync<unknown>): PlatformFunction =>
    (...args) => {
      const device = ownerOf(args[0])?.device ?? boundDevice();
      return run(device, operationOn(device, name, wrap), args);
    };
  return {
    getPreferences: bind('getPreferences', runAsync),
    getPreferencesSync: bind('getPreferences', runSync),
    deletePreferences: bind('deletePreferences', runAsync),
    deletePreferencesSync: bind('deletePreferences', runSync),
    removePreferencesFromCache: bind('removePreferencesFromCache', runAsync),
    removePreferencesFromCacheSync: bind('removePreferencesFromCache', runSync),
    isStorageTypeSupported(...args) {
      try {
        if (args.length !== 1) throw wrongCount('1', 'isStorageTypeSupported(type)', args);
        toStorageType(args[0], 'Storage type value invalid.');
        return true;
      } catch (error) {
        reportHint(boundDevice(), error);
        throw error;
      }
    },
  };
}

export function openStore(
  service: PreferencesService,
  address: PreferencesAddress,
  storageType: StorageType = StorageType.XML,
): PreferencesStore {
  try {
    return storageType === StorageType.GSKV
      ? service.openGskv(address)
      : service.openForApp(address);
  } catch (error) {
    if (error instanceof XmlInTheWayError) {
      throw gskvFailure(
        `${quote(address.name)} is an XML store, and a store keeps its storage type. Choose another name.`,
      );
    }
    if (error instanceof GskvInTheWayError) {
      throw gskvFailure(
        `A device takes ${error.message} for a GSKV store named ${quote(address.name)}, and ` +
          'then refuses that name for XML. Ask for StorageType.GSKV, or choose another name.',
      );
    }
    throw diskFailure(`read preferences ${quote(address.name)}`, error);
  }
}

export function deleteStore(service: PreferencesService, address: PreferencesAddress): void {
  try {
    service.delete(address);
  } catch (error) {
    const message = 'Failed to delete the user preferences persistence file.';
    throw diskFailure(`delete preferences ${quote(address.name)}`, error, DELETE_FAILED, message);
  }
}

function operationOn(device: Device, name: ActionName, wrap: Wrap): Operation<unknown> {
  return {
    name,
    parameters: ['context', 'name'],
    prepare(args) {
      const target = toTarget(device, args);
      return () => {
        if (target.address.name === '') {
          throw new Failure(INNER_ERROR, 'The file name is empty.', {
            id: 'preferences-empty-name',
            hint: 'A preferences name needs at least one character.',
          });
        }
        return ACTIONS[name](device.service(PreferencesService), target, wrap);
      };
    },
  };
}

function gskvFailure(hint: string): Failure {
  return new Failure(NOT_SUPPORTED, 'Capability not supported.', {
    id: 'preferences-gskv',
    hint,
  });
}
