import type { ScreenNode } from '../screen-node.js';
import type { Element } from './element.js';

/** The nodes that an element puts on the screen: its own, or else its children's. */
export function nodesOf(element: Element): ScreenNode[] {
  if (element.isHidden) return [];
  const children = element.shownChildren.flatMap(nodesOf);
  const { type, handle } = element;
  if (type === undefined) return children;
  // The spans of a Text take the place of its own text.
  const hasSpans = type === 'Text' && children.some((child) => child.type !== 'Overlay');
  const text = hasSpans ? undefined : element.text;
  const attributes = { ...element.attributes, ...element.state };
  const id = [attributes.id, attributes.key].find((value) => typeof value === 'string');
  const drawing = element.behaviour.drawing?.();
  const node = { type, id, text, attributes, children, ...(drawing && { drawing: [...drawing] }) };
  return [Object.defineProperty(node, 'handle', { value: handle }) as typeof node & ScreenNode];
}
