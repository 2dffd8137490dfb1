import { asyncCall } from '../../platform/calls.js';
import { buildInto } from '../tree/building.js';
import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import { textOf } from '../tree/plain-value.js';
import { ComponentContent, openCustomDialog } from './custom-dialog.js';
import { showDialog } from './dialogs.js';

const TOAST_MS = { least: 1500, most: 10_000 };

/**
 * A dialog's answer, which is a rejection if the user backs out. A device passes over an app that
 * does not catch that, so it must not end the process from anywhere along a chain of `then`.
 */
class Answer<T> extends Promise<T> {
  readonly #next: Answer<unknown>[] = [];

  override then<A = T, B = never>(
    ...handlers: [((value: T) => A | PromiseLike<A>)?, ((reason: unknown) => B | PromiseLike<B>)?]
  ): Promise<A | B> {
    const next = super.then(...handlers);
    // What a handler of the rejection throws is the app's own fault.
    if (!handlers[1]) this.#next.push(next as Answer<unknown>);
    return next;
  }

  excuse(): void {
    void super.then(undefined, () => undefined);
    for (const next of this.#next) next.excuse();
  }
}

/** What `promptAction` does in one window. */
export class Prompts {
  /** By id, or by the `ComponentContent` that it shows. */
  readonly #opened = new Map<unknown, Element>();

  constructor(private readonly root: Element) {}

  showToast(given: unknown): void {
    this.#toast(given);
  }

  openToast(given: unknown): Promise<number> {
    return Promise.resolve(this.#remember(this.#toast(given)));
  }

  closeToast(id: unknown): void {
    this.#opened.get(id)?.dispose();
  }

  showDialog(given: unknown, callback?: unknown): Promise<object> | undefined {
    const options = fieldsOf(given);
    const chosen = new Answer<object>((resolve, reject) => {
      const buttons: unknown[] = Array.isArray(options.buttons) ? options.buttons : [];
      const cancel = (): void => {
        chosen.excuse();
        reject(new Error('cancel'));
      };
      const choices = buttons.map((button, index) => ({
        label: fieldsOf(button).text,
        action: () => resolve({ index }),
      }));
      showDialog(this.root, { ...options, cancel }, choices);
    });
    const tell = (handler: unknown, ...args: unknown[]): void =>
      void this.root.call(handler, ...args);
    // `@system.prompt` takes its callbacks among the options.
    chosen.then(
      (result) => [tell(callback, undefined, result), tell(options.success, result)],
      (error) => [tell(callback, error), tell(options.cancel)],
    );
    return typeof callback === 'function' ? undefined : chosen;
  }

  showActionMenu(given: unknown, callback?: unknown): Promise<object> | undefined {
    return this.showDialog(given, callback);
  }

  openCustomDialog(...args: unknown[]): Promise<number> | undefined {
    const { root } = this;
    return asyncCall(root.scope.device, 'openCustomDialog', args, ([content, options]) => () => {
      if (content instanceof ComponentContent) {
        const dialog = openCustomDialog(root, fieldsOf(options), (host) => content.showIn(host));
        dialog.attributes.customStyle = true;
        return this.#remember(dialog, content);
      }
      const { builder } = fieldsOf(content);
      return this.#remember(
        openCustomDialog(root, fieldsOf(content), (host) => buildInto(host, builder)),
      );
    });
  }

  closeCustomDialog(key: unknown): Promise<void> {
    this.#opened.get(key)?.dispose();
    return Promise.resolve();
  }

  #remember(overlay: Element, key: unknown = overlay.handle): number {
    this.#opened.set(key, overlay);
    overlay.onDispose(() => this.#opened.delete(key));
    return overlay.handle;
  }

  #toast(given: unknown): Element {
    const { device, window } = this.root.scope;
    const { message, duration } = fieldsOf(given);
    window.overlays.closeAll('Toast');
    const toast = window.overlays.open('Toast', this.root);
    toast.text = textOf(device, message);
    const shownMs = Math.min(Math.max(Number(duration) || 0, TOAST_MS.least), TOAST_MS.most);
    // Counted from when all is quiet, so that a slow machine's test still finds it.
    void device.host.activity
      .idle()
      .then(() => device.scheduler.setTimeout(() => toast.dispose(), shownMs).unref());
    return toast;
  }
}
