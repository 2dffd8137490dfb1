import { isRecord, isString } from '../base/guards.js';
import { describeValue, printable } from '../base/text.js';
import type { ScreenNode } from '../ui/screen-node.js';
import { checkOptions, COUNT, STRING as TEXT } from './option-rules.js';

/** What a node must have. All the fields that are given must match. */
export interface ScreenQuery {
  /** The exact text. */
  readonly text?: string;
  /** A part of the text. */
  readonly contains?: string;
  /** The value of `.id()`. */
  readonly id?: string;
  /** A built-in component, such as `TextInput`. */
  readonly type?: string;
  readonly placeholder?: string;
  /** `add` matches `$r('app.media.add')`. */
  readonly image?: string;
  /** Keeps the matches nearest to a text that contains this, as in one row of a list. */
  readonly beside?: string;
  /** Which of the matches, from 0. */
  readonly index?: number;
  /** @internal One node, by its handle. */
  readonly handle?: number;
}

/** A node's exact text, or a query. */
export type ScreenTarget = string | ScreenQuery;

const RULES = {
  text: TEXT,
  contains: TEXT,
  id: TEXT,
  type: TEXT,
  placeholder: TEXT,
  image: TEXT,
  beside: TEXT,
  index: COUNT,
};

const MAX_LISTED = 60;

export function allNodes(node: ScreenNode, into: ScreenNode[] = []): ScreenNode[] {
  into.push(node);
  for (const child of node.children) allNodes(child, into);
  return into;
}

export function imageOf({ attributes: { src } }: ScreenNode): unknown {
  return isRecord(src) ? src.image : src;
}

function traitsOf(node: ScreenNode): Record<string, unknown> {
  const { text, id, type, handle, attributes } = node;
  return { type, text, id, placeholder: attributes.placeholder, image: imageOf(node), handle };
}

export function matchesOf(root: ScreenNode, target: ScreenTarget): ScreenNode[] {
  if (!isString(target) && !isRecord(target)) {
    throw new TypeError(
      `A target is a text, or an object such as { id: 'add' }, not ${describeValue(target)}.`,
    );
  }
  const query: ScreenQuery = isString(target) ? { text: target } : target;
  if (query.handle === undefined) checkOptions('A target', RULES, query);
  const { index, contains, beside, ...rest } = query;
  const wanted = Object.entries(rest).filter(([, value]) => value !== undefined);
  let matches = allNodes(root).filter((node) => {
    if (contains !== undefined && !node.text?.includes(contains)) return false;
    const traits = traitsOf(node);
    return wanted.every(([name, value]) => traits[name] === value);
  });
  if (beside !== undefined) matches = nearestTo(beside, root, new Set(matches));
  return index === undefined ? matches : matches.slice(index, index + 1);
}

/** The matches in the deepest node that holds both a match and the text. */
function nearestTo(text: string, root: ScreenNode, matches: Set<ScreenNode>): ScreenNode[] {
  let nearest: ScreenNode[] = [];
  let deepest = -1;
  const visit = (node: ScreenNode, depth: number): [found: ScreenNode[], hasText: boolean] => {
    const below = node.children.map((child) => visit(child, depth + 1));
    const found = [...(matches.has(node) ? [node] : []), ...below.flatMap(([nodes]) => nodes)];
    const hasText = Boolean(node.text?.includes(text)) || below.some(([, has]) => has);
    if (hasText && found.length > 0 && depth > deepest) [nearest, deepest] = [found, depth];
    return [found, hasText];
  };
  visit(root, 0);
  return nearest;
}

/** What a target could name on this screen, a line for each node. */
export function describeScreen(root: ScreenNode): string {
  const lines = allNodes(root).flatMap((node) => {
    const { type, text, id, placeholder, image } = traitsOf(node);
    const others = Object.entries({ id, placeholder, image }).filter(([, value]) => value);
    const parts = others.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    if (text) parts.unshift(JSON.stringify(text));
    const isWorthListing =
      parts.length > 0 ||
      Object.keys(node.attributes).some((name) => /^on(Click|Change|Touch)/.test(name));
    return isWorthListing ? `  ${[type, ...parts].join(' ')}` : [];
  });
  if (root.children.length === 0)
    return 'The screen is empty: the app is not running, or shows no page.';
  const more = lines.length > MAX_LISTED ? [`  and ${lines.length - MAX_LISTED} more`] : [];
  return printable(['The screen shows:', ...lines.slice(0, MAX_LISTED), ...more].join('\n'));
}

/** A target did not appear in the time that it was given. */
export class NotShownError extends Error {}
