import type { Device } from '../../device/device.js';
import { abilityOperations } from '../../system/ability/operations-loader.js';
import { AppErrors } from '../../device/app-errors.js';
import type { Area } from '../screen-node.js';
import type { Element, Point } from '../tree/element.js';
import { Finger } from './finger.js';
import { isEnabled } from './hit-path.js';
import type { PageWindow } from './page-window.js';

/** What a user can do to one window. A node is named by its handle. Nothing here waits. */
export class UserInput {
  constructor(private readonly window: PageWindow) {}

  /** The handles of the nodes that no modal overlay covers, or undefined if there is none. */
  get reachable(): Set<number> | undefined {
    const { layers } = this.window;
    const modal = layers.findLastIndex((layer) => this.#isModal(layer));
    if (modal < 0) return undefined;
    return new Set(
      layers
        .slice(modal)
        .flatMap((layer) => [...layer.downwards(true)].map(({ handle }) => handle)),
    );
  }

  /** Puts a finger down on a node, by default in its middle. */
  press(handle: number, at?: Point, areas?: readonly Area[]): Finger | undefined {
    return this.#on(handle, (element) => new Finger(element, at, areas));
  }

  tap(handle: number): void {
    this.press(handle)?.lift();
  }

  doubleTap(handle: number): void {
    this.press(handle)?.release();
    const second = this.press(handle);
    if (second?.release()) second.tap(2);
  }

  longPress(handle: number): void {
    const finger = this.press(handle);
    finger?.hold();
    finger?.lift();
  }

  touch(handle: number, [first, ...rest]: readonly Point[]): void {
    const finger = this.press(handle, first);
    for (const point of rest) finger?.move(point);
    finger?.lift();
  }

  /** A list has been scrolled to the end that a swipe this way reaches. */
  scroll(handle: number, by: Point): void {
    this.#on(handle, ({ behaviour }) => behaviour.swipe?.(by));
  }

  /** Moves the focus as the Tab key does, or takes it away. True if a field has it now. */
  focus(handle: number): boolean {
    const element = this.#on(handle, (found) => (isEnabled(found) ? found : undefined));
    this.window.focus(element);
    this.window.updates.schedule();
    return element?.behaviour.submit !== undefined;
  }

  /** Drags a slider's thumb. `enter` lets it go. */
  slide(handle: number, text: string): void {
    this.#on(handle, (element) => isEnabled(element) && element.behaviour.slide?.(text));
  }

  /** Turns a picker's columns, and gives its new text. */
  pick(handle: number, indexes: readonly number[]): string | undefined {
    return this.#on(handle, (element) => {
      if (!isEnabled(element) || !element.behaviour.pick) return undefined;
      element.behaviour.pick(indexes);
      return element.text;
    });
  }

  /** Replaces a field's text, or sets a slider, a rating, a select, a picker or the index of tabs. */
  enter(handle: number, text: string): void {
    this.#on(handle, (element) => fieldAt(element, 'enter')?.behaviour.enter!(text));
  }

  submit(handle: number): void {
    this.#on(handle, (element) => fieldAt(element, 'submit')?.behaviour.submit!());
  }

  /** Taps beside the overlay on top. True if that has closed it. */
  dismiss(): boolean {
    const overlay = this.#topOverlay();
    if (overlay) this.window.overlays.dismiss(overlay, false);
    return overlay?.isDisposed === true;
  }

  back(): void {
    const { overlays, stack, calls, root, updates } = this.window;
    updates.schedule();
    const overlay = this.#topOverlay();
    if (overlay) return overlays.dismiss(overlay, true);
    const innermostFirst = [...(stack.front?.element?.downwards(true) ?? [])].reverse();
    if (innermostFirst.some(({ behaviour }) => behaviour.back?.())) return;
    if (stack.tell(stack.front, 'onBackPress') === true) return;
    if (stack.pages.length > 1) calls.router.back();
    else leaveAbility(root.scope.device);
  }

  #topOverlay(): Element | undefined {
    const { layers, overlays } = this.window;
    return layers.findLast((layer) => overlays.has(layer) && layer.type !== 'Toast');
  }

  #isModal(layer: Element): boolean {
    return this.window.overlays.has(layer) && this.window.overlays.isModal(layer);
  }

  /** A node that has gone since the user saw it takes nothing. */
  #on<T>(handle: number, act: (element: Element) => T): T | undefined {
    for (const layer of this.window.layers) {
      for (const element of layer.downwards(true)) {
        if (element.handle !== handle) continue;
        this.window.updates.schedule();
        return act(element);
      }
    }
    return undefined;
  }
}

function leaveAbility(device: Device): void {
  void abilityOperations(device)
    .then(({ pressBack }) => pressBack(device))
    .catch((error: unknown) => device.service(AppErrors).report(error))
    .finally(device.begin('back'));
}

/** The node itself, or the one field inside it, as in a row that holds a label and its input. */
function fieldAt(element: Element, action: 'enter' | 'submit'): Element | undefined {
  const fields = [...element.downwards(true)].filter(({ behaviour }) => behaviour[action]);
  const [field] = fields;
  if (field && (field === element || fields.length === 1))
    return isEnabled(field) ? field : undefined;
  throw new Error(
    `${element.place}: this ${element.type} is not a field, so nothing can be typed into it.`,
  );
}
