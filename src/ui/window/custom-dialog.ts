import type { Device } from '../../device/device.js';
import { instanceOf } from '../structs/instance.js';
import { StructCall } from '../structs/struct.js';
import { buildInto } from '../tree/building.js';
import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import { currentWindow } from './current-window.js';

/** Opens a dialog whose content the app builds. */
export function openCustomDialog(
  origin: Element,
  options: Record<string, unknown>,
  build: (dialog: Element) => void,
): Element {
  const { overlays, updates } = origin.scope.window;
  const dialog = overlays.open('Dialog', origin, options);
  const tell = (event: string): unknown => origin.call(options[event]);
  dialog.onDispose(() => ['onWillDisappear', 'onDidDisappear'].forEach(tell));
  // In a later turn, as the app often sets the dialog's state just after opening it.
  updates.afterwards(dialog, () => {
    tell('onWillAppear');
    build(dialog);
    tell('onDidAppear');
  });
  return dialog;
}

export function dialogControllerClass(device: Device): unknown {
  return class CustomDialogController {
    readonly #options: Record<string, unknown>;
    readonly #owner: unknown;
    #dialog: Element | undefined;

    /** The compiler adds the struct that makes the controller. */
    constructor(options: unknown, owner?: unknown) {
      this.#options = fieldsOf(options);
      this.#owner = owner;
    }

    open(): void {
      if (this.#dialog?.isDisposed === false) return;
      const origin = instanceOf(this.#owner)?.element ?? currentWindow(device, 'A dialog').root;
      if (origin.isDisposed) return;
      if (this.#options.builder instanceof StructCall) {
        throw new Error('A CustomDialogController works only if it is made inside a struct.');
      }
      this.#dialog = openCustomDialog(origin, this.#options, (dialog) => {
        dialog.scope = { ...dialog.scope, dialog: this };
        buildInto(dialog, this.#options.builder);
      });
    }

    /** `INITIALIZED`, `APPEARED` or `DISAPPEARED` of `promptAction.CommonState`. */
    getState(): number {
      if (!this.#dialog) return 1;
      return this.#dialog.isDisposed ? 5 : 3;
    }

    close(): void {
      this.#dialog?.dispose();
    }
  };
}

/** What `wrapBuilder` returns. */
export class WrappedBuilder {
  constructor(readonly builder: unknown) {}
}

/** A builder with its argument, for `openCustomDialog`. */
export class ComponentContent {
  readonly #builder: unknown;
  #args: unknown;
  #host: Element | undefined;

  constructor(_: unknown, { builder }: WrappedBuilder, args?: unknown) {
    this.#builder = builder;
    this.#args = args;
  }

  /** @internal */
  showIn(host: Element): void {
    this.#host = host;
    host.clear();
    buildInto(host, this.#builder, this.#args);
    host.scope.window.updates.schedule();
  }

  update(args: unknown): void {
    this.#args = args;
    if (this.#host?.isDisposed === false) this.showIn(this.#host);
  }

  dispose(): void {
    this.#host?.clear();
  }
}
