import type { Device } from '../../device/device.js';
import type { Context } from '../ability/base-context.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import type { AsyncMethod } from '../../platform/async-method.js';
import { UIContext } from './ui-context.js';
import { windowCall } from './window-call.js';

/** A window that shows nothing. It accepts the calls with which abilities commonly set one up. */
export class Window {
  setWindowLayoutFullScreen: AsyncMethod<[fullScreen: boolean], void>;
  setWindowSystemBarEnable: AsyncMethod<[names: string[]], void>;
  setWindowSystemBarProperties: AsyncMethod<[properties: object], void>;
  setWindowKeepScreenOn: AsyncMethod<[keepOn: boolean], void>;
  setPreferredOrientation: AsyncMethod<[orientation: number], void>;
  readonly #uiContext: UIContext;

  /** @internal */
  constructor(device: Device, host: Context) {
    this.#uiContext = new UIContext(device, host);
    this.setWindowLayoutFullScreen = windowCall(device, undefined);
    this.setWindowSystemBarEnable = windowCall(device, undefined);
    this.setWindowSystemBarProperties = windowCall(device, undefined);
    this.setWindowKeepScreenOn = windowCall(device, undefined);
    this.setPreferredOrientation = windowCall(device, undefined);
    addPlaceholders(device, this, { specifier: '@ohos.window', path: ['Window'] }, [
      'getWindowAvoidArea',
      'getWindowProperties',
      'moveWindowTo',
      'resize',
      'setWindowBackgroundColor',
      'setWindowPrivacyMode',
    ]);
  }

  getUIContext(): UIContext {
    return this.#uiContext;
  }

  /** Accepted; a window that shows nothing has no events. */
  on(type: string, callback: (data: never) => void): void;
  on(): void {}

  off(type: string, callback?: (data: never) => void): void;
  off(): void {}
}
