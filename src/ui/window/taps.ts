// What taps do to the elements under the finger, the innermost first.
import { choose } from '../components/choices.js';
import { gesturesOf } from '../components/gestures.js';
import { openMenu } from '../components/popups.js';
import type { Description } from '../tree/description.js';
import type { Element } from '../tree/element.js';

type EventOf = (element: Element) => object;

/** Their handlers are told `SUCCESS`: the permission was granted. */
const SECURITY_BUTTON = /^(Save|Paste|Location)Button$/;
const SUCCESS = 0;
/** These use a tap themselves, so it does not reach what is around them. */
const KEEPS_TAPS = /Picker$|^(Slider|Rating|PatternLock)$/;

const countOf = ({ options }: Description): number => Math.max(Number(options.count) || 1, 1);

const singleTapOf = (element: Element): Description | undefined =>
  gesturesOf(element, 'Tap').find((gesture) => countOf(gesture) === 1);

function takesTaps(element: Element): boolean {
  const { type, behaviour, attributes } = element;
  return (
    Boolean(behaviour.tap ?? element.given('onClick')) ||
    type === 'MenuItem' ||
    (KEEPS_TAPS.test(type!) && !attributes.indicator)
  );
}

/** The tap gestures up to the first element that takes a single tap. */
function gesturesInReach(path: readonly Element[]): (readonly [Element, Description])[] {
  const last = path.findIndex((element) => takesTaps(element) || singleTapOf(element));
  return path
    .slice(0, last < 0 ? undefined : last + 1)
    .flatMap((element) => gesturesOf(element, 'Tap').map((gesture) => [element, gesture] as const));
}

/** The longest run of taps that means something of its own. */
export function mostTapsOn(path: readonly Element[]): number {
  return Math.max(1, ...gesturesInReach(path).map(([, gesture]) => countOf(gesture)));
}

function act(element: Element, gesture: Description, event: object): void {
  element.call(gesture.attributes.get('onAction')?.[0], { ...event, fingerList: [event] });
}

/** A run of `count` quick taps is one gesture, or else so many single taps. */
export function tapInARun(path: readonly Element[], count: number, eventOf: EventOf): void {
  const found = count > 1 && gesturesInReach(path).find(([, one]) => countOf(one) === count);
  if (found) return act(...found, eventOf(found[0]));
  for (let done = 0; done < count && !path[0]?.isDisposed; done++) tap(path, eventOf, singleTapOf);
}

const tapCounts = new WeakMap<Element, number>();

/** For a tap with no timing. Where a single one means nothing, every second one is a double tap. */
function untimedGestureOf(element: Element): Description | undefined {
  const gestures = gesturesOf(element, 'Tap');
  const single = gestures.find((gesture) => countOf(gesture) === 1);
  if (single || gestures.length === 0 || element.given('onClick')) return single;
  const count = (tapCounts.get(element) ?? 0) + 1;
  tapCounts.set(element, count);
  return gestures.find((gesture) => count % countOf(gesture) === 0);
}

export function tap(
  path: readonly Element[],
  eventOf: EventOf,
  gestureOf = untimedGestureOf,
): void {
  let isHandled = false;
  for (const element of path) {
    if (isHandled && !element.behaviour.sharesTaps) continue;
    const gesture = gestureOf(element);
    const event = gesture || element.given('onClick') ? eventOf(element) : {};
    element.behaviour.tap?.();
    if (gesture) act(element, gesture, event);
    else if (SECURITY_BUTTON.test(element.type!)) element.fire('onClick', event, SUCCESS);
    else element.fire('onClick', event);
    const isItem = element.type === 'MenuItem';
    const submenu = isItem ? element.description!.options.builder : undefined;
    const opensMenu = openMenu(element, submenu ?? element.given('bindMenu'));
    if (isItem)
      choose(element, 'selected', !(element.state.selected ?? element.attributes.selected));
    isHandled ||= takesTaps(element) || gesture !== undefined || opensMenu;
    if (isHandled && !opensMenu && path.at(-1)!.type === 'Menu') {
      element.scope.window.overlays.closeAll('Menu', element);
    }
  }
}
