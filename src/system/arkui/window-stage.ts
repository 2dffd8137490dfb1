import type { Device } from '../../device/device.js';
import type { Context } from '../ability/base-context.js';
import type { AsyncCallback } from '../../platform/platform-error.js';
import { addPlaceholders } from '../stand-ins/placeholder.js';
import type { AsyncMethod } from '../../platform/async-method.js';
import { windowCall } from './window-call.js';
import { Window } from './window.js';

/** The argument of `onWindowStageCreate`. Nothing is drawn. */
export class WindowStage {
  getMainWindow: AsyncMethod<[], Window>;
  readonly #device: Device;
  readonly #window: Window;

  /** @internal */
  constructor(device: Device, host: Context) {
    this.#device = device;
    this.#window = new Window(device, host);
    this.getMainWindow = windowCall(device, this.#window);
    addPlaceholders(device, this, { specifier: '@ohos.window', path: ['WindowStage'] }, [
      'createSubWindow',
      'createSubWindowWithOptions',
      'getSubWindow',
      'loadContentByName',
    ]);
  }

  getMainWindowSync(): Window {
    return this.#window;
  }

  /** Succeeds without loading the page. */
  loadContent(path: string, callback: AsyncCallback<void>): void;
  loadContent(path: string, storage: object, callback: AsyncCallback<void>): void;
  loadContent(path: string, storage?: object): Promise<void>;
  loadContent(...args: unknown[]): Promise<void> {
    return windowCall<unknown[], void>(this.#device, undefined)(...args);
  }

  /** @internal The ability has come to the foreground, or left it. */
  setVisible(visible: boolean): void;
  setVisible(): void {}

  /** @internal */
  destroy(): void {}

  /** @internal The page stack as JSON, for a continuation. */
  savedPages(): unknown {
    return [];
  }

  /** @internal */
  restorePages(saved: unknown, storage?: object): void;
  restorePages(): void {}

  /** Accepted; a stage that shows nothing has no events. */
  on(type: string, callback: (data: never) => void): void;
  on(): void {}

  off(type: string, callback?: (data: never) => void): void;
  off(): void {}
}
