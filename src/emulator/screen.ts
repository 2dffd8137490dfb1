import { describeValue } from '../base/text.js';
import { clearTimeout } from '../base/time.js';
import type { Device } from '../device/device.js';
import { userAction } from '../system/user-action.js';
import { Display, ScreenChanges } from '../system/arkui/display.js';
import { Passages } from '../system/simulated-timers.js';
import type { ScreenNode } from '../ui/screen-node.js';
import type { PageWindow } from '../ui/window/page-window.js';
import type { UserInput } from '../ui/window/user-input.js';
import { checkOptions, DURATION } from './option-rules.js';
import {
  allNodes,
  describeScreen,
  matchesOf,
  NotShownError,
  type ScreenTarget,
} from './screen-search.js';

/** The options of `screen.waitFor`. */
export interface WaitForOptions {
  /** The default is 5 seconds. */
  readonly timeoutMs?: number;
}

const isPoint = (point: unknown): boolean =>
  Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);

/**
 * What is in front on a device: the top page, with any dialog and toast. An action resolves once
 * the emulator has settled and every screen is up to date, and rejects with what the app throws.
 *
 * @example
 * ```js
 * await phone.screen.type({ placeholder: 'New item' }, 'Milk');
 * await phone.screen.tap('Add');
 * tablet.screen.texts(); // includes 'Milk'
 * ```
 */
export class Screen {
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
  }

  /** @internal Acts at once and waits for nothing. Undefined while no page is shown. */
  get input(): UserInput | undefined {
    return this.#window?.input;
  }

  get #window(): PageWindow | undefined {
    if (this.#device.stopped) return undefined;
    return this.#device.service(Display).front?.pages as PageWindow | undefined;
  }

  /** Everything on the screen, under a node of the type `Screen`. */
  tree(): ScreenNode {
    const children = this.#window?.nodes() ?? [];
    const root = { type: 'Screen', id: undefined, text: undefined, attributes: {}, children };
    return Object.defineProperty(root, 'handle', { value: 0 }) as typeof root & ScreenNode;
  }

  /** Every text that is shown, in order. */
  texts(): string[] {
    return allNodes(this.tree()).flatMap(({ text }) => text || []);
  }

  /** The first match. */
  find(target: ScreenTarget): ScreenNode | undefined {
    return this.findAll(target)[0];
  }

  findAll(target: ScreenTarget): ScreenNode[] {
    return matchesOf(this.tree(), target);
  }

  /** Taps a node. As with a finger, the tap reaches the nearest enclosing node that handles it. */
  tap(target: ScreenTarget): Promise<void> {
    return this.#actOn('tap', target, (input, handle) => input.tap(handle));
  }

  /** Taps twice in quick succession, for a `TapGesture` with a `count` of 2. */
  doubleTap(target: ScreenTarget): Promise<void> {
    return this.#actOn('tap', target, (input, handle) => input.doubleTap(handle));
  }

  /** Presses a node and holds, for a `LongPressGesture` or a context menu. */
  longPress(target: ScreenTarget): Promise<void> {
    return this.#actOn('press', target, (input, handle) => input.longPress(handle));
  }

  /** Replaces a field's text. It also sets a slider, a rating, a select or a picker. */
  type(target: ScreenTarget, text: string): Promise<void> {
    return this.#actOn('type into', target, (input, handle) => {
      if (typeof text !== 'string' && typeof text !== 'number') {
        throw new TypeError(`type takes the text to type, not ${describeValue(text)}.`);
      }
      input.enter(handle, String(text));
    });
  }

  /** Presses Enter in a field. */
  submit(target: ScreenTarget): Promise<void> {
    return this.#actOn('submit', target, (input, handle) => input.submit(handle));
  }

  /** Puts a finger down at the first point, moves it through the others, and lifts it at the last. */
  touch(target: ScreenTarget, points: readonly (readonly [x: number, y: number])[]): Promise<void> {
    return this.#actOn('touch', target, (input, handle) => {
      const given: unknown = points;
      if (!Array.isArray(given) || given.length === 0 || !given.every(isPoint)) {
        throw new TypeError(
          `touch takes points such as [[10, 10], [20, 30]], not ${describeValue(points)}.`,
        );
      }
      input.touch(
        handle,
        points.map(([x, y]) => ({ x, y })),
      );
    });
  }

  /** Presses Back. That closes a dialog, or leaves the page; on the first page it ends the ability. */
  back(): Promise<void> {
    return userAction(this.#device, 'back', () => {
      if (!this.input)
        throw new Error(`Cannot go back on ${this.#device.name}. ${describeScreen(this.tree())}`);
      this.input.back();
    });
  }

  /** Resolves to the first match once there is one: for what the app's own timers bring. */
  async waitFor(target: ScreenTarget, options: WaitForOptions = {}): Promise<ScreenNode> {
    checkOptions('waitFor', { timeoutMs: DURATION }, options);
    const { timeoutMs = 5000 } = options;
    let found = this.find(target);
    const appear = (): Promise<void> =>
      new Promise((resolve) => {
        const finish = (): void => {
          stopListening();
          clearTimeout(timer);
          resolve();
        };
        const timer = this.#device.scheduler.setTimeout(finish, Math.min(timeoutMs, 2 ** 31 - 1));
        const stopListening = this.#device.kept(ScreenChanges).listen(() => {
          if ((found = this.find(target))) finish();
        });
      });
    const passages = this.#device.host.service(Passages);
    if (!found) await userAction(this.#device, 'waitFor', () => passages.during(timeoutMs, appear));
    if (found) return found;
    const { name } = this.#device;
    throw new NotShownError(
      `${JSON.stringify(target)} did not appear on ${name} within ${timeoutMs} ms. ${describeScreen(this.tree())}`,
    );
  }

  /** Of several matches, it takes the first that no dialog covers. */
  #actOn(
    verb: string,
    target: ScreenTarget,
    act: (input: UserInput, handle: number) => void,
  ): Promise<void> {
    return userAction(this.#device, verb, () => {
      this.#window?.updates.flush();
      const { input } = this;
      const root = this.tree();
      const matches = matchesOf(root, target).filter((node) => node !== root);
      const reachable = input?.reachable;
      const node = matches.find(({ handle }) => reachable?.has(handle) ?? true);
      if (input && node) return act(input, node.handle);
      let why = matches.length > 0 ? 'a dialog, sheet or menu covers it' : 'nothing matches';
      if (typeof target === 'string' && matchesOf(root, { placeholder: target }).length > 0) {
        why += `. To name a field by its placeholder, write ${JSON.stringify({ placeholder: target })}`;
      }
      throw new Error(
        `Cannot ${verb} ${JSON.stringify(target)} on ${this.#device.name}: ${why}. ${describeScreen(root)}`,
      );
    });
  }
}
