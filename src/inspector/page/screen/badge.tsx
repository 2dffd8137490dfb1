import { type JSX, toChildArray } from 'preact';
import { amount, colour, fieldsOf, length, lookUp, type Style } from './css-values.js';
import type { Drawn } from './node-view.js';

const PLACES: Record<string, Style> = { Left: { left: 0 }, Right: { right: 0 } };

/** Its count or value is its last child. An empty value is a dot. */
export function Badge({ node: { attributes }, common, children }: Drawn): JSX.Element {
  const { count, value, style, badgePosition } = attributes;
  const { color, fontSize, badgeSize, badgeColor } = fieldsOf(style);
  const { x, y } = fieldsOf(badgePosition);
  const content = toChildArray(children);
  const label = (amount(count) ?? 0) > 0 || value ? content.pop() : undefined;
  const look = {
    '--size': length(badgeSize) ?? '16px',
    color: colour(color) ?? '#fff',
    fontSize: length(fontSize) ?? '10px',
    backgroundColor: colour(badgeColor) ?? '#fa2a2d',
    ...(lookUp(PLACES, badgePosition) ??
      (x === undefined ? { top: 0, right: 0 } : { left: length(x), top: length(y) })),
  };
  return (
    <div {...common}>
      {content}
      {(label !== undefined || value === '') && <span style={look}>{label}</span>}
    </div>
  );
}
