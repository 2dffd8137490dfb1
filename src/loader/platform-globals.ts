import type { Device } from '../device/device.js';
import { abilityContextOf } from '../system/ability/context.js';
import { appConsole } from '../system/app-console.js';
import { AppStorage } from '../ui/state/app-storage.js';
import { STATE_DECORATORS } from '../ui/globals/decorators.js';
import { Display, UNIT_CONVERSIONS } from '../system/arkui/display.js';
import { arkUiEnum, ENUM_NAMES } from '../ui/globals/enums.js';
import { LocalStorage } from '../ui/state/local-storage.js';
import { UI_NAMES, uiMember } from '../system/arkui/ui-gate.js';
import { UNEMULATED_GLOBALS } from '../ui/globals/unemulated.js';
import { canIUse } from '../system/capabilities.js';
import { resourceGlobals } from '../system/resources/resource.js';
import { placeholder } from '../system/stand-ins/placeholder.js';
import { GLOBALS, suppliedFor } from '../system/stand-ins/registry.js';
import { placeholderModule } from './modules.js';

const MADE_ON_USE = [...ENUM_NAMES, ...UI_NAMES, ...UNEMULATED_GLOBALS];

/** The names in {@link platformGlobals}, known without a device. `console` is not among them. */
export const GLOBAL_NAMES: ReadonlySet<string> = new Set([
  ...['getContext', 'AppStorage', 'LocalStorage', 'canIUse', 'loadNativeModule', '$r', '$rawfile'],
  ...Object.keys({ ...STATE_DECORATORS, ...UNIT_CONVERSIONS }),
  ...MADE_ON_USE,
]);

const DEVICE = Symbol('device');

/** The placeholders among one app's globals. */
class Missing {
  readonly byName = new Map<string, object>();
}

class AppConsole {
  readonly console: Console;

  constructor(device: Device) {
    this.console = appConsole(device);
  }
}

let madeOnUse: object | undefined;

/** Hundreds of getters, which every app shares: each finds the device on the app's own globals. */
function sharedGlobals(): object {
  if (madeOnUse) return madeOnUse;
  madeOnUse = Object.create(null) as object;
  for (const name of [...MADE_ON_USE, 'console']) {
    Object.defineProperty(madeOnUse, name, {
      get(this: { [DEVICE]: Device }) {
        if (name === 'console') return this[DEVICE].service(AppConsole).console;
        return arkUiEnum(name) ?? uiMember(this[DEVICE], name) ?? missing(this[DEVICE], name);
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        });
      },
    });
  }
  return madeOnUse;
}

function missing(device: Device, name: string): object {
  const { byName } = device.service(Missing);
  if (!byName.has(name))
    byName.set(name, placeholder(device, { specifier: GLOBALS, path: [name] }));
  return byName.get(name)!;
}

/** What app code on `device` finds in its global scope, beyond the language's own. */
export function platformGlobals(device: Device): Record<string, unknown> {
  const globals: Record<string, unknown> = {
    ...STATE_DECORATORS,
    ...UNIT_CONVERSIONS,
    ...resourceGlobals(device),
    getContext: () => abilityContextOf(device),
    AppStorage: device.service(AppStorage),
    LocalStorage: localStorageOf(device),
    canIUse,
    loadNativeModule: (name: string) => placeholderModule(device, name),
  };
  const own = Object.create(sharedGlobals(), { [DEVICE]: { value: device } }) as typeof globals;
  return Object.assign(own, globals, suppliedGlobals(device));
}

/** A class per device, because the shared storage belongs to the device's window. */
function localStorageOf(device: Device): typeof LocalStorage {
  const getShared = (): unknown => {
    const stage = device.service(Display).current;
    if (stage) return stage.storage;
    const place = { specifier: GLOBALS, path: ['LocalStorage', 'getShared'] };
    return Reflect.apply(placeholder(device, place) as () => unknown, undefined, []);
  };
  class OnDevice extends LocalStorage {
    override get takesNothing(): boolean {
      return device.service(AppStorage).takesNothing;
    }
  }
  return Object.assign(OnDevice, { getShared, GetShared: getShared });
}

/** The globals that users have registered as stand-ins so far. */
export function suppliedGlobals(device: Device): Record<string, unknown> {
  return Object.assign({}, ...suppliedFor(device, GLOBALS).reverse()) as Record<string, unknown>;
}
