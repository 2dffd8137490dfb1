// A screen in a terminal, and the names by which `arkdata do` finds its nodes.
import { imageOf, matchesOf, type ScreenQuery } from '../../emulator/screen-search.js';
import { controlsOf } from '../../scenario/controls.js';
import { firstMatch } from '../../scenario/target-of.js';
import { isField, isTicked, type Part, type View } from '../../scenario/view.js';

const MAX_LINES = 100;
const MAX_TEXT = 200;

const TRAITS = ['text', 'placeholder', 'id', 'image', 'type'] as const;

/** The first trait by which `name` is on the screen, unless only a later one names a field to type in. */
export function queryFor(
  view: View,
  verb: string,
  name: string,
  narrowing: Pick<ScreenQuery, 'beside' | 'index'> = {},
): ScreenQuery {
  const queries = TRAITS.map((trait) => ({ [trait]: name, ...narrowing }));
  const needsField = verb === 'type' || verb === 'submit';
  const fits = (query: ScreenQuery): boolean => {
    const part = firstMatch(view, query);
    return part !== undefined && (!needsField || part.element.behaviour.enter !== undefined);
  };
  const isShown = (query: ScreenQuery): boolean => matchesOf(view.root, query).length > 0;
  return queries.find(fits) ?? queries.find(isShown) ?? queries[0]!;
}

/** The arguments of `arkdata do` that reach a node. */
function argumentsFor(view: View, verb: string, part: Part): string {
  const { text, id, type, attributes } = part.node;
  const label = part.element.behaviour.enter ? undefined : text;
  const names = [label, attributes.placeholder, id, imageOf(part.node), type];
  for (const name of names) {
    if (typeof name !== 'string' || name === '' || name.length > MAX_TEXT) continue;
    const query = queryFor(view, verb, name);
    if (firstMatch(view, query) === part) return JSON.stringify(name);
    const index = matchesOf(view.root, query).indexOf(part.node);
    if (index >= 0) return `${JSON.stringify(name)} --index ${index}`;
  }
  return type;
}

function shown(text: string): string {
  return JSON.stringify(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);
}

/** A line for each text and each control that no dialog covers. Those of one list item share a line. */
export function screenLines(view: View): string[] {
  if (view.parts.length === 0) return ['(no page)'];
  const controls = new Map<Part, ReturnType<typeof controlsOf>>();
  for (const control of controlsOf(view))
    controls.set(control.label, [...(controls.get(control.label) ?? []), control]);
  const wordsOf = (part: Part): string | undefined => {
    const { text } = part.node;
    const uses = controls.get(part) ?? [];
    if (!uses[0]) return text && `${part.isInToast ? 'toast ' : ''}${shown(text)}`;
    const verbs = [...new Set(uses.map(({ verb }) => verb))].join('|');
    const ticked = isTicked(part);
    return [
      `[${verbs} ${argumentsFor(view, uses[0].verb, part)}]`,
      (isField(part) || (part.element.behaviour.enter && text)) && `= ${shown(text ?? '')}`,
      ticked !== undefined && (ticked ? '(on)' : '(off)'),
      !uses[0].isEnabled && '(disabled)',
    ]
      .filter(Boolean)
      .join(' ');
  };
  const lines: Part[][] = [];
  for (const part of view.parts) {
    if (!(part.isReachable || part.isInToast) || !(part.node.text || controls.has(part))) continue;
    const line = lines.at(-1);
    if (part.row && line?.[0]?.row === part.row) line.push(part);
    else lines.push([part]);
  }
  // The end of a screen has its tabs and its newest rows.
  const said = (some: Part[][]): string[] => some.map((parts) => parts.map(wordsOf).join('  '));
  if (lines.length <= MAX_LINES) return said(lines);
  const [start, end] = [lines.slice(0, MAX_LINES / 2), lines.slice(-MAX_LINES / 2)];
  return [...said(start), `(${lines.length - MAX_LINES} more lines)`, ...said(end)];
}
