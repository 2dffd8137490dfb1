// Hands what the user does on the page to the app. The page measures and times; the meaning is here.
import { Signal } from '../../base/signal.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import { type InputStep, SWIPES } from '../../scenario/step.js';
import { type Part, type View, viewOf } from '../../scenario/view.js';
import type { Point } from '../../ui/tree/element.js';
import type { Finger } from '../../ui/window/finger.js';
import type { UserInput } from '../../ui/window/user-input.js';
import type { ScreenAction } from '../screen-protocol.js';

type Untargeted<Step> = Step extends unknown ? Omit<Step, 'device' | 'target'> : never;

/** One whole tap, press, text, touch or Back, as a step of a scenario would do it. */
export interface FinishedInput {
  readonly device: EmulatedDevice;
  readonly step: Untargeted<InputStep>;
  /** The screen as it was before the input began. */
  readonly view: View;
  /** The node in `view` that took it. Back has none. */
  readonly part: Part | undefined;
}

type Action = Required<ScreenAction>;
type Tell = (step: FinishedInput['step']) => void;

interface Touch {
  readonly handle: number;
  readonly finger: Finger;
  readonly tell: Tell;
  /** Where it has been on the screen. */
  readonly points: Point[];
  /** Gives a point as `screen.touch` would have to. */
  readonly localise: (point: Point) => Point;
}

const pointsOf = ({ points }: Action): Point[] => points.map(([x, y]) => ({ x, y }));

export class Inputs {
  readonly finished = new Signal<FinishedInput>();
  #touch: Touch | undefined;
  /** Taps that may yet become a double tap. */
  #taps: Touch[] = [];

  dispatch(device: EmulatedDevice, action: Action): void {
    const { handle } = action;
    if (/^(move|hold|up|cancel)$/.test(action.action)) return this.#follow(action);
    if (action.action !== 'down' || handle !== this.#taps[0]?.handle) this.#endTaps();
    const { input } = device.screen;
    if (!input || action.action === 'pause') return;
    // A dialog has opened since the page sent this.
    if (handle !== 0 && input.reachable?.has(handle) === false) return;
    this.#begin(device, input, action);
  }

  #begin(device: EmulatedDevice, input: UserInput, action: Action): void {
    const { handle, text, direction, indexes } = action;
    const tell = this.#teller(device, handle);
    switch (action.action) {
      case 'down':
      case 'tap': {
        this.#touch?.finger.cancel();
        const points = pointsOf(action).slice(0, 1);
        const finger = input.press(handle, points[0], action.areas);
        this.#touch = finger && { handle, finger, tell, points, localise: finger.localiser() };
        if (action.action === 'down') return;
        this.#touch = undefined;
        if (finger) tell({ do: 'tap' });
        return finger?.lift();
      }
      case 'submit':
        tell({ do: 'submit' });
        return input.submit(handle);
      case 'type':
        tell({ do: 'type', text });
        return input.enter(handle, text);
      case 'slide':
        return input.slide(handle, text);
      case 'pick':
        return this.#pick(device, input, handle, indexes);
      case 'focus':
        // A scenario has no Tab key, and a tap moves the focus to a field too.
        if (input.focus(handle)) tell({ do: 'tap' });
        return;
      case 'scroll': {
        const [x, y] = SWIPES[direction];
        tell({ do: 'swipe', direction });
        return input.scroll(handle, { x, y });
      }
      case 'back':
        tell({ do: 'back' });
        return input.back();
      case 'dismiss':
        if (input.dismiss()) tell({ do: 'back' });
    }
  }

  #pick(
    device: EmulatedDevice,
    input: UserInput,
    handle: number,
    indexes: Action['indexes'],
  ): void {
    const tell = this.#teller(device, handle);
    const node = device.screen.find({ handle });
    if (node?.type !== 'Select') {
      const text = input.pick(handle, indexes);
      if (text !== undefined) tell({ do: 'type', text });
      return;
    }
    // It goes through the menu, as two options may have one text.
    tell({ do: 'tap' });
    input.tap(handle);
    const menu = device.screen.tree().children.at(-1);
    const item =
      menu?.type === 'Menu' &&
      input.reachable?.has(handle) === false &&
      menu.children[indexes[0] ?? 0];
    if (!item) return;
    this.#teller(device, item.handle)({ do: 'tap' });
    input.tap(item.handle);
  }

  #follow(action: Action): void {
    const touch = this.#touch;
    if (touch?.handle !== action.handle) return;
    const { finger, tell } = touch;
    const points = pointsOf(action);
    if (action.areas.length > 0) finger.areas = action.areas;
    if (action.action === 'hold') return finger.hold(action.ms);
    for (const point of points) {
      touch.points.push(point);
      if (action.action === 'move') finger.move(point);
    }
    if (action.action === 'move') return;
    this.#touch = undefined;
    if (action.action === 'cancel') return finger.cancel();
    if (finger.release(points[0])) {
      if (this.#taps.push(touch) < finger.mostTaps) return;
      return this.#endTaps();
    }
    this.#endTaps();
    const path = finger.follower ? touch.points : [touch.points[0]!, touch.points.at(-1)!];
    tell(finger.wasHeld ? { do: 'longPress' } : touchStep(touch, path));
  }

  #endTaps(): void {
    const taps = this.#taps.splice(0);
    if (taps.length === 2) taps[0]!.tell({ do: 'doubleTap' });
    else {
      for (const tap of taps) {
        const isPlaced = tap.finger.follower !== undefined && tap.points.length > 0;
        tap.tell(isPlaced ? touchStep(tap, tap.points.slice(-1)) : { do: 'tap' });
      }
    }
    taps.at(-1)?.finger.tap(taps.length);
  }

  /** Looks at the screen now, for an input that is told of once it has ended. */
  #teller(device: EmulatedDevice, handle: number): Tell {
    if (!this.finished.observed) return () => undefined;
    const view = viewOf(EmulatedDevice.unwrap(device));
    const part = view.parts.find(({ node }) => node.handle === handle);
    return (step) => {
      if (part || step.do === 'back') this.finished.emit({ device, step, view, part });
    };
  }
}

function touchStep({ localise }: Touch, points: readonly Point[]): FinishedInput['step'] {
  return { do: 'touch', points: points.map(localise).map(({ x, y }) => [x, y]) };
}
