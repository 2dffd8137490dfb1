// Turns what a finger does into the events of the elements under it.
import { choose } from '../components/choices.js';
import { gesturesOf } from '../components/gestures.js';
import { openMenu } from '../components/popups.js';
import type { Description } from '../tree/description.js';
import type { Element, Point } from '../tree/element.js';

const [DOWN, UP, MOVE] = [0, 1, 2];
/** A finger that moves less than this, in vp, has tapped. */
const SLOP = 5;
/** Their handlers are told `SUCCESS`: the permission was granted. */
const SECURITY_BUTTON = /^(Save|Paste|Location)Button$/;
const SUCCESS = 0;

/** The element and those around it, up to its page or overlay. */
function around(target: Element): Element[] {
  const all = [...target.upwards()];
  const overlay = all.findIndex((element) => element.scope.window.overlays.has(element));
  return all.slice(0, overlay < 0 ? undefined : overlay + 1).filter(({ type }) => type);
}

const isDisabled = ({ attributes }: Element): boolean => attributes.enabled === false;

export function isEnabled(element: Element): boolean {
  return !around(element).some(isDisabled);
}

/** Those that feel a finger. It passes through a disabled one, and all in it, to what is behind. */
function pathFrom(target: Element): Element[] {
  const path = around(target);
  const blocker = path.findLastIndex(({ attributes }) => attributes.hitTestBehavior === 'Block');
  return path
    .slice(Math.max(path.findLastIndex(isDisabled) + 1, blocker))
    .filter(({ attributes }) => attributes.hitTestBehavior !== 'None');
}

function eventAt(element: Element, { x, y }: Point): Record<string, unknown> {
  const position = { x: 0, y: 0 };
  return {
    ...{ x, y, screenX: x, screenY: y, windowX: x, windowY: y, displayX: x, displayY: y },
    ...{ globalX: x, globalY: y, localX: x, localY: y, id: 0 },
    timestamp: element.scope.device.clock.now() * 1e6,
    target: { area: { ...element.size, position, globalPosition: position } },
  };
}

function act(element: Element, gesture: Description, handler: string, event: object): void {
  element.call(gesture.attributes.get(handler)?.[0], event);
}

const tapCounts = new WeakMap<Element, number>();

/** Taps have no timing here. Where a single one means nothing, every second one is a double tap. */
function tapGestureOf(element: Element): Description | undefined {
  const gestures = gesturesOf(element, 'Tap');
  const single = gestures.find(({ options }) => !(Number(options.count) > 1));
  if (single || gestures.length === 0 || element.given('onClick')) return single;
  const count = (tapCounts.get(element) ?? 0) + 1;
  tapCounts.set(element, count);
  return gestures.find(({ options }) => count % Number(options.count) === 0);
}

/** One touch, from the moment that it lands on `target`. */
export class Finger {
  readonly #path: Element[];
  #at: Point;
  #hasMoved = false;

  constructor(
    target: Element,
    private readonly start: Point = { x: target.size.width / 2, y: target.size.height / 2 },
  ) {
    this.#path = pathFrom(target);
    this.#at = start;
    this.#touch(DOWN);
  }

  move(to: Point): void {
    this.#at = to;
    this.#touch(MOVE);
    if (!this.#hasMoved && Math.hypot(this.#offset.x, this.#offset.y) < SLOP) return;
    if (!this.#hasMoved) this.#gesture('Pan', 'onActionStart');
    this.#hasMoved = true;
    this.#gesture('Pan', 'onActionUpdate');
  }

  lift(at = this.#at): void {
    this.#at = at;
    this.#touch(UP);
    const offset = this.#offset;
    if (!this.#hasMoved && Math.hypot(offset.x, offset.y) < SLOP) return this.#tap();
    if (!this.#hasMoved) this.#gesture('Pan', 'onActionStart', 'onActionUpdate');
    if (this.#gesture('Pan', 'onActionEnd') || this.#gesture('Swipe', 'onAction')) return;
    this.#path.some(({ behaviour }) => behaviour.swipe?.(offset));
  }

  hold(): void {
    const isHandled =
      this.#gesture('LongPress', 'onAction', 'onActionEnd') ||
      this.#path.some((element) => openMenu(element, element.given('bindContextMenu')));
    this.#touch(UP);
    if (!isHandled) this.#tap();
  }

  get #offset(): Point {
    return { x: this.#at.x - this.start.x, y: this.#at.y - this.start.y };
  }

  #touch(type: number): void {
    let isStopped = false;
    const stopPropagation = (): void => void (isStopped = true);
    for (const element of this.#path) {
      if (isStopped || !element.given('onTouch')) continue;
      const event = eventAt(element, this.#at);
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

  /** Calls the handlers of the nearest gesture of a kind. False if there is none. */
  #gesture(kind: string, ...handlers: string[]): boolean {
    const element = this.#path.find((candidate) => gesturesOf(candidate, kind).length > 0);
    if (!element) return false;
    const { x: offsetX, y: offsetY } = this.#offset;
    const angle = (Math.atan2(offsetY, offsetX) * 180) / Math.PI;
    const fingerList = [eventAt(element, this.#at)];
    const event = { ...fingerList[0], fingerList, offsetX, offsetY, angle, repeat: false };
    for (const handler of handlers) act(element, gesturesOf(element, kind)[0]!, handler, event);
    return true;
  }

  #tap(): void {
    let isHandled = false;
    for (const element of this.#path) {
      if (isHandled && !element.behaviour.sharesTaps) continue;
      const tap = tapGestureOf(element);
      const event = eventAt(element, this.#at);
      element.behaviour.tap?.();
      if (tap) act(element, tap, 'onAction', { ...event, fingerList: [event] });
      else if (SECURITY_BUTTON.test(element.type!)) element.fire('onClick', event, SUCCESS);
      else element.fire('onClick', event);
      const isItem = element.type === 'MenuItem';
      const submenu = isItem ? element.description!.options.builder : undefined;
      const opensMenu = openMenu(element, submenu ?? element.given('bindMenu'));
      if (isItem)
        choose(element, 'selected', !(element.state.selected ?? element.attributes.selected));
      const handler = element.behaviour.tap ?? tap ?? element.given('onClick');
      isHandled ||= Boolean(handler) || opensMenu || isItem;
      if (isHandled && !opensMenu && this.#path.at(-1)!.type === 'Menu') {
        element.scope.window.overlays.closeAll('Menu', element);
      }
    }
  }
}
