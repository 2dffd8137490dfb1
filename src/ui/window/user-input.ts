import type { Device } from '../../device/device.js';
import { abilityOperations } from '../../system/ability/operations-loader.js';
import { AppErrors } from '../../device/app-errors.js';
import type { Element, Point } from '../tree/element.js';
import { Finger, isEnabled } from './finger.js';
import type { PageWindow } from './page-window.js';

/** What a user can do to one window. A node is named by its handle. Nothing here waits. */
export class UserInput {
  #finger: Finger | undefined;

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

  tap(handle: number): void {
    this.#on(handle, (element) => new Finger(element).lift());
  }

  longPress(handle: number): void {
    this.#on(handle, (element) => new Finger(element).hold());
  }

  /** Points are in vp, from the corner of the node that the finger came down on. */
  touch(handle: number, phase: 'down' | 'move' | 'up', point: Point): void {
    if (phase === 'down')
      this.#on(handle, (element) => (this.#finger = new Finger(element, point)));
    else if (phase === 'move') this.#finger?.move(point);
    else {
      this.#finger?.lift(point);
      this.#finger = undefined;
    }
    this.window.updates.schedule();
  }

  /** Replaces a field's text, or sets a slider, a rating, a select, a picker or the index of tabs. */
  enter(handle: number, text: string): void {
    this.#on(handle, (element) => fieldAt(element, 'enter')?.behaviour.enter!(text));
  }

  submit(handle: number): void {
    this.#on(handle, (element) => fieldAt(element, 'submit')?.behaviour.submit!());
  }

  /** Taps beside the overlay on top. */
  dismiss(): void {
    const overlay = this.#topOverlay();
    if (overlay) this.window.overlays.dismiss(overlay, false);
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
  #on(handle: number, act: (element: Element) => unknown): void {
    for (const layer of this.window.layers) {
      for (const element of layer.downwards(true)) {
        if (element.handle !== handle) continue;
        this.window.updates.schedule();
        return void act(element);
      }
    }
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
