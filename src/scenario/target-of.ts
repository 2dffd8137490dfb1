// Names a node so that the name still finds it when the list is in another order, or the bug is fixed.
import {
  imageOf,
  matchesOf,
  type ScreenQuery,
  type ScreenTarget,
} from '../emulator/screen-search.js';
import { isField, type Part, type View } from './view.js';

/** The text, if any, that the user typed and that is now part of `text`. */
export type TypedIn = (text: string) => string | undefined;

/** Digits tend to be counts, times and ids, which another run has otherwise. */
const isSteady = (text: unknown): text is string => typeof text === 'string' && /^\D+$/.test(text);

function steadyPartOf(text: string): string | undefined {
  const parts = text.split(/[\d.,:]+/).map((part) => part.trim());
  return parts.filter((part) => /[\p{L}\p{S}]/u.test(part)).sort((a, b) => b.length - a.length)[0];
}

/** The text that tells the list item around a node from the other items. */
export function anchorOf(view: View, part: Part, typedIn: TypedIn): string | undefined {
  for (let { row } = part; row; row = row.outer) {
    const texts = row.parts.flatMap(({ node }) => node.text || []);
    const isOwn = (text: string): boolean =>
      view.parts.every(
        (other) => !other.row || row.parts.includes(other) || !other.node.text?.includes(text),
      );
    const typed = texts.flatMap((text) => typedIn(text) ?? []);
    const labels = row.parts.filter((other) => other !== part && other.node.type !== 'Button');
    const anchor =
      typed.find(isOwn) ??
      typed[0] ??
      labels
        .flatMap(({ node }) => node.text || [])
        .filter(isSteady)
        .find(isOwn);
    if (anchor) return anchor;
  }
  return undefined;
}

function queryOf(part: Part, typedIn: TypedIn, isAnchored: boolean): ScreenQuery {
  const { type, text, id, attributes } = part.node;
  const { placeholder } = attributes;
  if (typeof placeholder === 'string' && placeholder) return { placeholder };
  if (text && !isField(part) && !part.element.behaviour.enter) {
    const typed = typedIn(text);
    if (typed) return typed === text ? { text } : { contains: typed };
    const isKey = !isAnchored && /^\d{1,2}$/.test(text);
    if (isSteady(text) || isKey) return { text };
    const contains = steadyPartOf(text);
    if (contains && !isSteady(id)) return { contains };
  }
  if (isSteady(id) && !typedIn(id)) return { id };
  const image = imageOf(part.node);
  return typeof image === 'string' && image.length < 80 ? { image } : { type };
}

export function targetOf(view: View, part: Part, typedIn: TypedIn = () => undefined): ScreenTarget {
  const anchor = anchorOf(view, part, typedIn);
  const own = queryOf(part, typedIn, anchor !== undefined);
  const isOwnAnchor = anchor !== undefined && (own.text ?? own.contains)?.includes(anchor);
  const query = anchor === undefined || isOwnAnchor ? own : { ...own, beside: anchor };
  const exact = { ...query, type: part.node.type };
  // A status line may have the same text in it as the item.
  const whole = isOwnAnchor ? [{ text: part.node.text }] : [];
  const found = [query, exact, ...whole].find((candidate) => firstMatch(view, candidate) === part);
  if (found) return Object.keys(found).length === 1 && found.text ? found.text : found;
  const index = matchesOf(view.root, exact).indexOf(part.node);
  if (index >= 0) return { ...exact, index };
  const { type } = exact;
  return { type, index: matchesOf(view.root, { type }).indexOf(part.node) };
}

/** The node that an action on `target` reaches. */
export function firstMatch(view: View, target: ScreenTarget): Part | undefined {
  const matches = matchesOf(view.root, target);
  return view.parts.find(({ node, isReachable }) => isReachable && matches.includes(node));
}
