// What a user can do on a screen.
import { gesturesOf, goesAlong } from '../ui/components/gestures.js';
import { scrollsAcross } from '../ui/components/lists.js';
import type { Element } from '../ui/tree/element.js';
import { isEnabled } from '../ui/window/hit-path.js';
import { DIRECTIONS, SWIPES } from './step.js';
import { isField, type Part, type View } from './view.js';

export interface Control {
  readonly verb: 'tap' | 'longPress' | 'submit' | 'type' | 'swipe' | 'touch';
  readonly direction?: (typeof DIRECTIONS)[number];
  readonly part: Part;
  /** The node to aim at: the control itself, or the text or image in it that names it. */
  readonly label: Part;
  readonly isEnabled: boolean;
}

type Use = Pick<Control, 'verb' | 'direction'>;

const SIDEWAYS: Use[] = [
  { verb: 'swipe', direction: 'left' },
  { verb: 'swipe', direction: 'right' },
];

/** These take text in a test, and have a better way for a user. */
const NOT_TYPED = new Set(['Tabs', 'Swiper', 'Select']);

function hasGesture(element: Element, kind: string): boolean {
  const attributes = element.description?.attributes;
  const hasAny = ['gesture', 'priorityGesture', 'parallelGesture'].some((name) =>
    attributes?.has(name),
  );
  return hasAny && gesturesOf(element, kind).length > 0;
}

/** The swipes that the element's gestures are for. Where any way will do, sideways is enough. */
function swipesOf(element: Element): Use[] {
  const kinds = (['Pan', 'Swipe'] as const).filter((kind) => hasGesture(element, kind));
  if (kinds.length === 0) return [];
  const directions = DIRECTIONS.filter((direction) => {
    const [x, y] = SWIPES[direction];
    return kinds.some((kind) =>
      gesturesOf(element, kind).some((gesture) => goesAlong(kind, gesture, { x, y })),
    );
  });
  if (directions.length === DIRECTIONS.length) return SIDEWAYS;
  return directions.map((direction) => ({ verb: 'swipe', direction }));
}

function takesTaps(element: Element): boolean {
  const { type, behaviour } = element;
  return (
    Boolean(element.given('onClick') ?? element.given('bindMenu')) ||
    (behaviour.tap !== undefined && type !== 'SwipeAction') ||
    type === 'MenuItem' ||
    hasGesture(element, 'Tap')
  );
}

function usesOf(part: Part): Use[] {
  const { element, node } = part;
  const uses: Use[] = [];
  if (element.behaviour.enter && !NOT_TYPED.has(node.type)) uses.push({ verb: 'type' });
  if (element.behaviour.submit && element.given('onSubmit')) uses.push({ verb: 'submit' });
  if (isField(part) ? element.given('onClick') : takesTaps(element)) uses.push({ verb: 'tap' });
  if (element.given('bindContextMenu') || hasGesture(element, 'LongPress'))
    uses.push({ verb: 'longPress' });
  if (element.given('onTouch') || hasGesture(element, 'Pan')) uses.push({ verb: 'touch' });
  const swipesAside = node.type === 'Swiper' || element.given('swipeAction');
  uses.push(...(swipesAside ? SIDEWAYS : swipesOf(element)));
  if (node.type === 'Refresh') uses.push({ verb: 'swipe', direction: 'down' });
  if (element.given('onReachEnd'))
    uses.push({ verb: 'swipe', direction: scrollsAcross(element) ? 'left' : 'up' });
  return uses;
}

/** The controls that no dialog covers, in order. */
export function controlsOf({ parts }: View): Control[] {
  const byNode = new Map(parts.map((part) => [part.node, part]));
  /** The nodes in a control through which a finger reaches it. */
  const within = (part: Part): Part[] =>
    part.node.children.flatMap((node) => {
      const child = byNode.get(node)!;
      return takesTaps(child.element) ? [] : [child, ...within(child)];
    });
  return parts.flatMap((part) => {
    const uses = part.isReachable && !part.isInToast ? usesOf(part) : [];
    if (uses.length === 0) return [];
    const inner = part.node.text || isField(part) ? [] : within(part);
    const named =
      inner.find(({ node }) => /\p{L}/u.test(node.text ?? '')) ??
      inner.find(({ node }) => node.text) ??
      inner.find(({ node }) => node.attributes.src);
    const enabled = isEnabled(part.element);
    return uses.map((use) => {
      const isAimedAtLabel =
        use.verb === 'tap' || use.verb === 'longPress' || part.node.type === 'ListItem';
      return { ...use, part, label: (isAimedAtLabel && named) || part, isEnabled: enabled };
    });
  });
}
