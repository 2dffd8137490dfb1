import { Description, fieldsOf } from '../tree/description.js';
import type { Element, Point } from '../tree/element.js';

const KINDS = ['Tap', 'LongPress', 'Pan', 'Swipe', 'Pinch', 'Rotation'];
const ATTRIBUTES = ['priorityGesture', 'gesture', 'parallelGesture'];
/** The bits of `PanDirection` and `SwipeDirection`: left, right, up, down. */
const DIRECTION_BITS = { Pan: [1, 2, 4, 8], Swipe: [1, 1, 2, 2] } as const;

const described = new WeakMap<object, { kind: string; description: Description }>();

function gesture(kind: string): (...args: unknown[]) => object {
  return (...args) => {
    const description = new Description();
    described.set(description.create(args), { kind, description });
    return description.recorder;
  };
}

class PanGestureOptions {
  direction: unknown;
  distance: unknown;
  fingers: unknown;

  constructor(options?: unknown) {
    ({
      direction: this.direction,
      distance: this.distance,
      fingers: this.fingers,
    } = fieldsOf(options));
  }

  setDirection(direction: unknown): void {
    this.direction = direction;
  }

  setDistance(distance: unknown): void {
    this.distance = distance;
  }

  setFingers(fingers: unknown): void {
    this.fingers = fingers;
  }
}

/** The globals `TapGesture`, `GestureGroup` and their kin. */
export const GESTURES = {
  ...Object.fromEntries(KINDS.map((kind) => [`${kind}Gesture`, gesture(kind)])),
  GestureGroup: gesture('Group'),
  PanGestureOptions,
};

/** The gestures of one kind that an element has, in groups too, and that one finger can make. */
export function gesturesOf(element: Element, kind: string): Description[] {
  const within = (value: unknown): Description[] => {
    const found = described.get(value as object);
    if (found?.kind === 'Group') return found.description.args.flatMap(within);
    if (found?.kind !== kind || Number(found.description.options.fingers) > 1) return [];
    return [found.description];
  };
  return ATTRIBUTES.flatMap((name) => within(element.given(name)));
}

/** Whether a pan or a swipe is for a finger that has moved mostly this way. */
export function goesAlong(kind: 'Pan' | 'Swipe', { options }: Description, by: Point): boolean {
  if (typeof options.direction !== 'number') return true;
  const [left, right, up, down] = DIRECTION_BITS[kind];
  const isAcross = Math.abs(by.x) > Math.abs(by.y);
  const bit = isAcross ? (by.x < 0 ? left : right) : by.y < 0 ? up : down;
  return (options.direction & bit) !== 0;
}

/** A pan along one axis is told nothing of the other. */
export function panOffset({ options: { direction } }: Description, { x, y }: Point): Point {
  if (typeof direction !== 'number') return { x, y };
  const [left, right, up, down] = DIRECTION_BITS.Pan;
  return { x: direction & (left | right) ? x : 0, y: direction & (up | down) ? y : 0 };
}
