// Turns what a finger does into the events of the elements under it.
import { gesturesOf, goesAlong, panOffset } from '../components/gestures.js';
import { openMenu } from '../components/popups.js';
import type { Area } from '../screen-node.js';
import type { Description } from '../tree/description.js';
import type { Element, Point } from '../tree/element.js';
import { areaOf, eventAt, pathFrom, pointIn } from './hit-path.js';
import { mostTapsOn, tap, tapInARun } from './taps.js';

const [DOWN, UP, MOVE, CANCEL] = [0, 1, 2, 3];
/** A finger that moves less than this, in vp, has stayed where it was. */
const SLOP = 5;
const LONG_PRESS_MS = 500;

interface Recognised {
  readonly element: Element;
  readonly gesture: Description;
}

const positiveOr = (given: unknown, usual: number): number =>
  Number(given) > 0 ? Number(given) : usual;

function centreOf({ x, y, width, height, scale }: Area): Point {
  return { x: x + (width * scale) / 2, y: y + (height * scale) / 2 };
}

/** One touch, from the moment that it lands on `target`. Points are in vp, on the screen. */
export class Finger {
  readonly #path: Element[];
  readonly #start: Point;
  #at: Point;
  #hasMoved = false;
  #pan: Recognised | undefined;
  #press: Recognised | undefined;
  /** How often holding has meant something. */
  #holds = 0;

  /** `areas` says where the target and the nodes around it are now, if anyone has measured. */
  constructor(
    private readonly target: Element,
    start?: Point,
    public areas: readonly Area[] = [],
  ) {
    this.#path = pathFrom(target);
    this.#at = this.#start = start ?? centreOf(areaOf(target, areas));
    this.#touch(DOWN);
  }

  get wasHeld(): boolean {
    return this.#holds > 0;
  }

  get mostTaps(): number {
    return mostTapsOn(this.#path);
  }

  /** The nearest element whose handlers may ask where the finger is. */
  get follower(): Element | undefined {
    const takesEvent = (handler: unknown): boolean =>
      typeof handler === 'function' && handler.length > 0;
    return this.#path.find(
      (element) =>
        takesEvent(element.given('onTouch')) ||
        takesEvent(element.given('onClick')) ||
        gesturesOf(element, 'Pan').length > 0 ||
        gesturesOf(element, 'Tap').some(({ attributes }) =>
          takesEvent(attributes.get('onAction')?.[0]),
        ),
    );
  }

  /** The present area of the follower, or else the target, as a function from the screen into it. */
  localiser(): (point: Point) => Point {
    const area = areaOf(this.follower ?? this.target, this.areas);
    return (point) => pointIn(area, point);
  }

  move(to: Point): void {
    this.#at = to;
    this.#touch(MOVE);
    this.#recognisePan();
    this.#tell(this.#pan, 'onActionUpdate');
  }

  /** It has been down for `ms`. Without, for as long as a long press takes. */
  hold(ms?: number): void {
    if (this.#hasMoved || this.#pan) return;
    const hasLasted = (duration: unknown): boolean =>
      ms === undefined || ms >= positiveOr(duration, LONG_PRESS_MS) * (this.#holds + 1);
    const press = this.#nearest('LongPress');
    const repeat = press?.gesture.options.repeat === true;
    if ((this.wasHeld && !repeat) || !hasLasted(press?.gesture.options.duration)) return;
    this.#press = press;
    this.#tell(press, 'onAction', { repeat });
    if (press ?? this.#path.some((one) => openMenu(one, one.given('bindContextMenu'))))
      this.#holds++;
    this.#redraw();
  }

  /** Lifts it. True if that makes a tap, which `tap` then delivers. */
  release(at = this.#at): boolean {
    this.#at = at;
    this.#touch(UP);
    if (this.#recognisePan()) this.#tell(this.#pan, 'onActionUpdate');
    for (const recognised of [this.#press, this.#pan]) this.#tell(recognised, 'onActionEnd');
    if (this.#pan || this.wasHeld) return false;
    if (!this.#hasMoved) return !this.target.isDisposed;
    const offset = this.#offset;
    const swipe = this.#nearest('Swipe', (gesture) => goesAlong('Swipe', gesture, offset));
    if (swipe) this.#tell(swipe, 'onAction');
    else this.#path.some(({ behaviour }) => behaviour.swipe?.(offset));
    return false;
  }

  /** `count` is given where the taps have been timed: this one ends a run of so many. */
  tap(count?: number): void {
    if (count === undefined) tap(this.#path, this.#eventOf);
    else tapInARun(this.#path, count, this.#eventOf);
    this.#redraw();
  }

  lift(at?: Point): void {
    if (this.release(at)) this.tap();
  }

  cancel(): void {
    this.#touch(CANCEL);
    for (const recognised of [this.#press, this.#pan]) this.#tell(recognised, 'onActionCancel');
  }

  get #offset(): Point {
    return { x: this.#at.x - this.#start.x, y: this.#at.y - this.#start.y };
  }

  readonly #eventOf = (element: Element): object => eventAt(element, this.#at, this.areas);

  #redraw(): void {
    this.target.scope.window.updates.schedule();
  }

  /** True if a pan begins here. After a long press, only that element's own can. */
  #recognisePan(): boolean {
    const offset = this.#offset;
    const distance = Math.hypot(offset.x, offset.y);
    this.#hasMoved ||= distance >= SLOP;
    if (this.#pan || distance === 0) return false;
    this.#pan = this.#nearest(
      'Pan',
      (gesture, element) =>
        (!this.wasHeld || element === this.#press?.element) &&
        distance >= positiveOr(gesture.options.distance, SLOP) &&
        goesAlong('Pan', gesture, offset),
    );
    this.#tell(this.#pan, 'onActionStart');
    return this.#pan !== undefined;
  }

  #nearest(
    kind: string,
    accepts: (gesture: Description, element: Element) => boolean = () => true,
  ): Recognised | undefined {
    for (const element of this.#path) {
      const gesture = gesturesOf(element, kind).find((one) => accepts(one, element));
      if (gesture) return { element, gesture };
    }
    return undefined;
  }

  #tell(recognised: Recognised | undefined, handler: string, more?: object): void {
    if (!recognised) return;
    const { element, gesture } = recognised;
    const { x, y } = recognised === this.#pan ? panOffset(gesture, this.#offset) : this.#offset;
    const finger = this.#eventOf(element);
    element.call(gesture.attributes.get(handler)?.[0], {
      ...finger,
      ...{ fingerList: [finger], offsetX: x, offsetY: y, repeat: false },
      angle: (Math.atan2(y, x) * 180) / Math.PI,
      ...more,
    });
  }

  #touch(type: number): void {
    this.#redraw();
    let isStopped = false;
    const stopPropagation = (): void => void (isStopped = true);
    for (const element of this.#path) {
      if (isStopped || !element.given('onTouch')) continue;
      const event = this.#eventOf(element);
      const touches = [{ ...event, type }];
      element.fire('onTouch', {
        ...event,
        type,
        touches,
        changedTouches: touches,
        stopPropagation,
      });
    }
  }
}
