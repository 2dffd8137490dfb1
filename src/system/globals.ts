import type { Device } from '../device/device.js';
import { abilityContextOf } from './ability/context.js';
import { AppStorage } from './arkui/app-storage.js';
import { STATE_DECORATORS } from './arkui/decorators.js';
import { LocalStorage } from './arkui/local-storage.js';
import { resourceGlobals } from './resources/resource.js';
import { addPlaceholders, placeholder } from './stand-ins/placeholder.js';
import { GLOBALS, suppliedFor } from './stand-ins/registry.js';
import { appConsole } from './app-console.js';
import { canIUse } from './capabilities.js';

/** ArkUI's globals that a model or a file of constants is likely to mention. */
export const UI_GLOBALS = [
  'Alignment',
  'Axis',
  'BarPosition',
  'BarState',
  'BorderStyle',
  'ButtonType',
  'Color',
  'Curve',
  'DialogAlignment',
  'Direction',
  'Edge',
  'EdgeEffect',
  'Environment',
  'FlexAlign',
  'FlexDirection',
  'FlexWrap',
  'FontStyle',
  'FontWeight',
  'GradientDirection',
  'HorizontalAlign',
  'ImageFit',
  'InputType',
  'ItemAlign',
  'NavPathStack',
  'NavigationMode',
  'PersistentStorage',
  'Placement',
  'PlayMode',
  'Scroller',
  'SwiperController',
  'TabsController',
  'TextAlign',
  'TextDecorationType',
  'TextOverflow',
  'VerticalAlign',
  'Visibility',
  'animateTo',
  'fp2px',
  'px2fp',
  'px2vp',
  'vp2px',
] as const;

/** What app code on `device` finds in its global scope, beyond the language's own. */
export function platformGlobals(device: Device): Record<string, unknown> {
  const globals: Record<string, unknown> = {
    ...STATE_DECORATORS,
    console: appConsole(device),
    getContext: () => abilityContextOf(device),
    AppStorage: device.service(AppStorage),
    LocalStorage: localStorageOf(device),
    canIUse,
    ...resourceGlobals(device),
  };
  for (const name of UI_GLOBALS) {
    globals[name] = placeholder(device, { specifier: GLOBALS, path: [name] });
  }
  return { ...globals, ...suppliedGlobals(device) };
}

/** A class per device, because its placeholders are. The shared storage belongs to a window. */
function localStorageOf(device: Device): typeof LocalStorage {
  const OwnStorage = class extends LocalStorage {};
  const place = { specifier: GLOBALS, path: ['LocalStorage'] };
  addPlaceholders(device, OwnStorage, place, ['getShared', 'GetShared']);
  return OwnStorage;
}

/** The globals that users have registered as stand-ins so far. */
function suppliedGlobals(device: Device): Record<string, unknown> {
  return Object.assign({}, ...suppliedFor(device, GLOBALS).reverse()) as Record<string, unknown>;
}
