import type { Device } from '../../device/device.js';
import type { Context } from '../ability/base-context.js';
import { addPlaceholders, type Untyped } from '../stand-ins/placeholder.js';

/** The way from a window to its ability's context. */
export class UIContext {
  /** Not emulated. */
  declare getPromptAction: Untyped;
  /** Not emulated. */
  declare getRouter: Untyped;
  readonly #host: Context;

  /** @internal */
  constructor(device: Device, host: Context) {
    this.#host = host;
    addPlaceholders(device, this, { specifier: '@kit.ArkUI', path: ['UIContext'] }, [
      'animateTo',
      'getFont',
      'getMediaQuery',
      'getPromptAction',
      'getRouter',
      'getSharedLocalStorage',
      'px2vp',
      'vp2px',
      'showAlertDialog',
    ]);
  }

  getHostContext(): Context | undefined {
    return this.#host;
  }

  /** Runs `callback` at once. */
  runScopedTask(callback: () => void): void {
    callback();
  }
}
