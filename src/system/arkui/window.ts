import type { Device } from '../../device/device.js';
import type { AsyncMethod } from '../../platform/async-method.js';
import type { Context } from '../ability/base-context.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { DENSITY, screenSizeOf } from './display.js';
import { createUIContext, type UIContext } from './ui-context.js';
import { windowCall } from './window-call.js';
import type { WindowStage } from './window-stage.js';

/** A window that fills the screen. It accepts the calls with which abilities commonly set one up. */
export interface Window {
  setWindowLayoutFullScreen: AsyncMethod<[fullScreen: boolean], void>;
  setWindowSystemBarEnable: AsyncMethod<[names: string[]], void>;
  setWindowSystemBarProperties: AsyncMethod<[properties: object], void>;
  setWindowKeepScreenOn: AsyncMethod<[keepOn: boolean], void>;
  setPreferredOrientation: AsyncMethod<[orientation: number], void>;
  getUIContext(): UIContext;
  /** Accepted; a window that never changes has no events. */
  on(type: string, callback: (data: never) => void): void;
  off(type: string, callback?: (data: never) => void): void;
  [other: string]: Untyped;
}

/** These change only how the window looks, which is not drawn. */
const SETTERS = `setWindowLayoutFullScreen setWindowSystemBarEnable setWindowSystemBarProperties
  setWindowKeepScreenOn setPreferredOrientation setSpecificSystemBarEnabled setWindowPrivacyMode
  setWindowBrightness setStatusBarColor setFullScreen setLayoutFullScreen setSystemBarEnable
  setSystemBarProperties setKeepScreenOn setBackgroundColor showWindow`.split(/\s+/);

export function createWindow(device: Device, host: Context, stage: WindowStage): Window {
  const { width, height } = screenSizeOf(device);
  const windowRect = { left: 0, top: 0, width: width * DENSITY, height: height * DENSITY };
  const properties = { id: 1, windowRect, drawableRect: windowRect, isFullScreen: false };
  const none = { left: 0, top: 0, width: 0, height: 0 };
  const avoidArea = {
    visible: false,
    topRect: none,
    bottomRect: none,
    leftRect: none,
    rightRect: none,
  };
  const uiContext = createUIContext(device, host, stage);
  const accept = (): void => undefined;
  const members = {
    ...Object.fromEntries(SETTERS.map((name) => [name, windowCall(device, undefined)])),
    setWindowBackgroundColor: accept,
    setImmersiveModeEnabledState: accept,
    on: accept,
    off: accept,
    getUIContext: () => uiContext,
    getWindowProperties: () => structuredClone(properties),
    getProperties: windowCall(device, properties),
    getWindowAvoidArea: () => structuredClone(avoidArea),
    getAvoidArea: windowCall(device, avoidArea),
    loadContent: stage.loadContent.bind(stage),
    loadContentByName: stage.loadContent.bind(stage),
    setUIContent: stage.loadContent.bind(stage),
  };
  return openNamespace(device, members, [
    { specifier: '@ohos.window', path: ['Window'] },
  ]) as Window;
}
