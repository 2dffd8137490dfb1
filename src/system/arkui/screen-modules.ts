// The modules through which an app reaches its window and its pages.
import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { DENSITY, Display, screenSizeOf } from './display.js';
import { namedEnum, numberedEnum } from '../../platform/enums.js';
import { pageCalls } from './page-calls.js';
import { windowCall } from './window-call.js';
import { WindowStageEventType } from './window-stage.js';

const toPixels = (value: number): number => value * DENSITY;
const fromPixels = (value: number): number => value / DENSITY;

export const UNIT_CONVERSIONS = {
  vp2px: toPixels,
  fp2px: toPixels,
  px2vp: fromPixels,
  px2fp: fromPixels,
  // A design is 720 lpx wide, on a phone of 360 vp.
  lpx2px: (value: number): number => toPixels(value / 2),
  px2lpx: (value: number): number => fromPixels(value * 2),
};

export function windowModule(device: Device): object {
  const current =
    (name: string) =>
    (...args: unknown[]): unknown => {
      const window = device.service(Display).current?.getMainWindowSync();
      const call = window
        ? windowCall(device, window)
        : placeholder(device, { specifier: '@ohos.window', path: [name] });
      return Reflect.apply(call as () => unknown, undefined, args);
    };
  return {
    getLastWindow: current('getLastWindow'),
    getTopWindow: current('getTopWindow'),
    WindowStageEventType,
    AvoidAreaType: namedEnum(),
    Orientation: namedEnum(),
  };
}

export function displayModule(device: Device): object {
  const { width, height } = screenSizeOf(device);
  const describe = (): object => ({
    id: 0,
    width: toPixels(width),
    height: toPixels(height),
    densityPixels: DENSITY,
    scaledDensity: DENSITY,
    densityDPI: 160 * DENSITY,
    rotation: 0,
    orientation: width > height ? 1 : 0,
    refreshRate: 60,
    getCutoutInfo: asyncMethod(device, 'getCutoutInfo', () => ({ boundingRects: [] })),
  });
  return {
    getDefaultDisplaySync: describe,
    getDefaultDisplay: asyncMethod(device, 'getDefaultDisplay', describe),
    getAllDisplays: asyncMethod(device, 'getAllDisplays', () => [describe()]),
    isFoldable: () => false,
  };
}

export function routerModule(device: Device): object {
  return { ...pageCalls(device, 'router'), RouterMode: { Standard: 0, Single: 1 } };
}

export function promptModule(device: Device): object {
  return {
    ...pageCalls(device, 'promptAction'),
    ToastShowMode: namedEnum(),
    CommonState: numberedEnum(
      'UNINITIALIZED INITIALIZED APPEARING APPEARED DISAPPEARING DISAPPEARED',
    ),
  };
}
