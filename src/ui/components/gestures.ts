import { Description } from '../tree/description.js';
import type { Element } from '../tree/element.js';

const KINDS = ['Tap', 'LongPress', 'Pan', 'Swipe', 'Pinch', 'Rotation'];

const described = new WeakMap<object, { kind: string; description: Description }>();

function gesture(kind: string): (...args: unknown[]) => object {
  return (...args) => {
    const description = new Description();
    described.set(description.create(args), { kind, description });
    return description.recorder;
  };
}

/** The globals `TapGesture`, `GestureGroup` and their kin. */
export const GESTURES = {
  ...Object.fromEntries(KINDS.map((kind) => [`${kind}Gesture`, gesture(kind)])),
  GestureGroup: gesture('Group'),
  PanGestureOptions: class {
    setDirection(): void {}
    setDistance(): void {}
    setFingers(): void {}
  },
};

/** The gestures of one kind that an element has, in groups too. */
export function gesturesOf(element: Element, kind: string): Description[] {
  const within = (value: unknown): Description[] => {
    const found = described.get(value as object);
    if (found?.kind === 'Group') return found.description.args.flatMap(within);
    return found?.kind === kind ? [found.description] : [];
  };
  const names = ['gesture', 'priorityGesture', 'parallelGesture'];
  return names.flatMap((name) => within(element.given(name)));
}
