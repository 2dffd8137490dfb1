// A node's size and place within its parent, where ArkUI's rules differ from those of CSS.
import { isRecord } from '../../../base/guards.js';
import type { Container, Flow } from './containers.js';
import { amount, type Fields, fieldsOf, length, lookUp, type Style } from './css-values.js';
import type { ShownNode } from './screen-tree.js';

/** Where a node takes all the room that its parent can give. */
export interface Fills {
  readonly x: boolean;
  readonly y: boolean;
  /** Whether it is, or wraps, a list that is as tall as its items until the room ends. */
  readonly atMost: boolean;
}

const AXES = {
  x: { size: 'width', minimum: 'minWidth', along: 'row', fillsFrom: 1 },
  y: { size: 'height', minimum: 'minHeight', along: 'column', fillsFrom: 100 },
} as const;

const EDGES = { Start: 0, Top: 0, Center: 50, End: 100, Bottom: 100 };

/**
 * In ArkUI a percentage is of the room that the parent has, so a parent with no size grows to it.
 * In CSS the parent would shrink to its text.
 */
export function fillsOf(
  attributes: Fields,
  container: Container | undefined,
  children: readonly ShownNode[],
): Fills {
  const fills = (axis: 'x' | 'y'): boolean => {
    if (sizeOf(attributes, axis) !== undefined || attributes.aspectRatio) return false;
    if (container?.greedy?.includes(axis)) return true;
    if (container?.isSized) return false;
    const isAlong = container?.flow === AXES[axis].along;
    if (container?.scrolls === axis) return children.some((child) => child.fills[axis]);
    return children.some(
      (child) =>
        !child.attributes.position &&
        (child.fills[axis] ||
          percentOf(child.attributes, axis) >= AXES[axis].fillsFrom ||
          (isAlong && Boolean(amount(child.attributes.layoutWeight)))),
    );
  };
  const atMost =
    sizeOf(attributes, 'y') === undefined &&
    !container?.isSized &&
    (container?.scrolls === 'y' || children.some((child) => child.fills.atMost));
  return { x: fills('x'), y: fills('y'), atMost };
}

/** What goes under the node's own styles. */
export function fillingStyle(node: ShownNode, parent: Parent): Style {
  const { type, fills, attributes, container } = node;
  const style: Style = {};
  if (parent.flow !== 'row' && sizeOf(attributes, 'x') === undefined) style.maxWidth = '100%';
  if (fills.atMost && parent.scrolls !== 'y') {
    style.maxHeight = '100%';
    if (parent.flow === 'column') style.flexShrink = 1;
    if (parent.flow === 'row' && parent.wraps) style.alignSelf = 'stretch';
  }
  for (const axis of ['x', 'y'] as const) {
    const { size, minimum, along } = AXES[axis];
    const isAlong = parent.flow === along;
    if (isAlong && container?.scrolls === axis && sizeOf(attributes, axis) === undefined)
      Object.assign(style, { flexShrink: 1, [minimum]: 0 });
    if (isAlong && type === 'Blank' && sizeOf(attributes, axis) === undefined) style.flexGrow = 1;
    if (!fills[axis]) continue;
    if (attributes.position || parent.flow === 'relative') style[size] = '100%';
    else if (!isAlong)
      style[axis === 'x' && /stack|grid/.test(parent.flow) ? 'justifySelf' : 'alignSelf'] =
        'stretch';
    else if (parent.scrolls !== axis)
      Object.assign(style, { flexGrow: 1, flexShrink: 1, [minimum]: 0 });
    // Its children's percentages are of what is in sight, and they scroll as they overflow.
    else if (axis === 'x') style.width = '100%';
  }
  return style;
}

/** What goes over the node's own styles. */
export function overridingStyle({ attributes }: ShownNode, parent: Parent): Style {
  if (parent.flow === 'relative') return anchored(attributes);
  const weight = amount(attributes.layoutWeight);
  const percent = parent.wraps && percentOf(attributes, 'y');
  const height = percent ? `${(parent.room * percent) / 100}px` : undefined;
  if (!weight || (parent.flow !== 'row' && parent.flow !== 'column')) return { height };
  const { size, minimum } = AXES[parent.flow === 'row' ? 'x' : 'y'];
  return { height, flexGrow: weight, flexShrink: 1, flexBasis: '0%', [size]: 'auto', [minimum]: 0 };
}

export interface Parent {
  readonly flow: Flow;
  readonly scrolls?: 'x' | 'y';
  /** In vp: about how tall the nearest node with a height is. */
  readonly room: number;
  /** Whether it is as tall as its children, so that their percentages are of the room. */
  readonly wraps: boolean;
  readonly isScreen?: boolean;
}

/** What a node is to its children. */
export function asParent(
  { type, attributes, container, fills }: ShownNode,
  parent: Parent,
): Parent {
  const height = sizeOf(attributes, 'y');
  const percent = percentOf(attributes, 'y');
  const isWeighted = parent.flow === 'column' && Boolean(amount(attributes.layoutWeight));
  const isGiven = height ?? attributes.aspectRatio ?? container?.isSized;
  return {
    flow: container?.flow ?? 'column',
    scrolls: container?.scrolls,
    room: percent ? (parent.room * percent) / 100 : (amount(height) ?? parent.room),
    wraps: !isGiven && !fills.y && !isWeighted && parent.flow !== 'grid',
    isScreen: type === 'Screen',
  };
}

function percentOf(attributes: Fields, axis: 'x' | 'y'): number {
  const size = sizeOf(attributes, axis);
  return size?.endsWith('%') ? parseFloat(size) : 0;
}

function sizeOf(attributes: Fields, axis: 'x' | 'y'): string | undefined {
  const { size } = AXES[axis];
  return length(attributes[size] ?? fieldsOf(attributes.size)[size]);
}

/** The `alignRules` of a RelativeContainer's child, by CSS anchors. */
function anchored({ id, alignRules }: Fields): Style {
  const {
    start,
    end,
    left = start,
    right = end,
    top,
    bottom,
    middle,
    center,
  } = fieldsOf(alignRules);
  const inset = (rule: unknown, isFromEnd = false): string | undefined => {
    if (!isRecord(rule)) return undefined;
    const at = lookUp(EDGES, rule.align) ?? 0;
    if (rule.anchor === '__container__') return `${isFromEnd ? 100 - at : at}%`;
    return `anchor(${anchorName(rule.anchor)} ${at}%, 0px)`;
  };
  return {
    position: 'absolute',
    anchorName: id === undefined ? undefined : anchorName(id),
    left: inset(left ?? middle),
    right: inset(right, true),
    top: inset(top ?? center),
    bottom: inset(bottom, true),
    transform: `translate(${middle && !left ? '-50%' : 0}, ${center && !top ? '-50%' : 0})`,
  };
}

function anchorName(id: unknown): string {
  return `--${Array.from(String(id), (letter) => letter.codePointAt(0)).join('-')}`;
}
