// No object can be false, and none knows whether it is awaited in a `try`. So the code that may meet
// the result of a skipped call is made to ask.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { type AnyNode, parse } from 'acorn';
import { childrenOf, lineStarts } from './module-syntax.js';

/** They read what `markInert` and `inert` put on a value. As declarations, they are hoisted. */
const HELPERS = `
function __real(v, otherwise) { return typeof v === "function" && v.$skipped === v ? otherwise : v; }
function __tried(v) { if (typeof v === "function" && v.$skipped === v) v.$fail?.(); return v; }
`;

const MAY_BE_SKIPPED = /^(Identifier|(Member|Call|Chain|Await|Assignment)Expression)$/;

interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** A skipped result becomes absent in a condition, and fails an `await` that has a `catch`. */
export function guardSkippedValues(code: string, map: string): { code: string; map: string } {
  const insertions = insertionsFor(code).sort((a, b) => a.offset - b.offset);
  if (insertions.length === 0) return { code, map };
  const parts = insertions.map(
    ({ offset, text }, index) => text + code.slice(offset, insertions[index + 1]?.offset),
  );
  const payload = JSON.parse(map) as { mappings: string };
  const lines = decode(payload.mappings);
  const starts = lineStarts(code);
  let line = starts.length - 1;
  for (const { offset, text } of insertions.toReversed()) {
    while (starts[line]! > offset) line--;
    const column = offset - starts[line]!;
    for (const segment of lines[line] ?? []) if (segment[0] > column) segment[0] += text.length;
  }
  return {
    code: code.slice(0, insertions[0]!.offset) + parts.join('') + HELPERS,
    map: JSON.stringify({ ...payload, mappings: encode(lines) }),
  };
}

function insertionsFor(code: string): Insertion[] {
  const insertions: Insertion[] = [];
  /** The expressions that are tested, each with the end of the call around it. */
  const tested = new Map<AnyNode, string>();
  const test = (node: AnyNode | null | undefined, close = ')'): void => {
    if (node?.type === 'LogicalExpression') test(node.right, close);
    else if (node && MAY_BE_SKIPPED.test(node.type)) tested.set(node, close);
  };
  const visit = (node: AnyNode, isCaught: boolean): void => {
    if ('test' in node && node.type !== 'SwitchCase') test(node.test);
    else if (node.type === 'LogicalExpression') test(node.left);
    else if (node.type === 'UnaryExpression' && node.operator === '!') test(node.argument);
    else if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator)) {
      const other = code.slice(node.right.start, node.right.end);
      if (/^(null|void 0|false)$/.test(other)) test(node.left, `, ${other})`);
    }
    const isTried = isCaught && node.type === 'AwaitExpression';
    const open = (tested.has(node) ? '__real(' : '') + (isTried ? '__tried(' : '');
    const insert = (side: 'start' | 'end', text: string): void => {
      if (text) insertions.push({ offset: node[side], text });
    };
    insert('start', open);
    for (const child of childrenOf(node)) {
      const isTry = node.type === 'TryStatement' && node.handler && child === node.block;
      visit(child, Boolean(isTry) || (isCaught && !node.type.includes('Function')));
    }
    insert('end', (isTried ? ')' : '') + (tested.get(node) ?? ''));
  };
  visit(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), false);
  return insertions;
}
