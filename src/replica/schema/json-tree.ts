import { compareUtf8 } from '../../base/text.js';

const MAX_JSON_DEPTH = 100;

/**
 * JSON in which each scalar is still its source text. `JSON.parse` would not do: it cannot tell
 * `1.0` from `1`, and writing its result back would round large integers.
 */
export type JsonTree = string | JsonTree[] | JsonObject;
export type JsonObject = Map<string, JsonTree>;

const SEPARATORS = ' \t\r\n,:';
const SCALAR_ENDS = `${SEPARATORS}]}`;

/** Throws a `SyntaxError` for text that is not JSON or is nested too deeply. */
export function parseTree(text: string): JsonTree {
  // Built first, so that a deep value is refused after its first hundred brackets.
  const tree = new TreeReader(text).read(1);
  JSON.parse(text);
  return tree;
}

/** Compact, with the members of each object sorted by name. */
export function printTree(tree: JsonTree): string {
  if (typeof tree === 'string') return tree;
  if (Array.isArray(tree)) return `[${tree.map(printTree).join(',')}]`;
  const members = [...tree]
    .sort(([a], [b]) => compareUtf8(a, b))
    .map(([name, member]) => `${JSON.stringify(name)}:${printTree(member)}`);
  return `{${members.join(',')}}`;
}

/** Finds the structure of valid JSON. On other text it ends, with a result that means nothing. */
class TreeReader {
  readonly #text: string;
  #position = 0;

  constructor(text: string) {
    this.#text = text;
  }

  read(depth: number): JsonTree {
    const first = this.#peek();
    if (first !== '{' && first !== '[') return this.#scalar();
    if (depth > MAX_JSON_DEPTH) {
      throw new SyntaxError(`it is nested more than ${MAX_JSON_DEPTH} levels deep`);
    }
    this.#position++;
    if (first === '[') {
      const items: JsonTree[] = [];
      while (!this.#closes()) items.push(this.read(depth + 1));
      return items;
    }
    const members: JsonObject = new Map();
    while (!this.#closes()) members.set(this.#name(), this.read(depth + 1));
    return members;
  }

  /** The first character of the next token. */
  #peek(): string | undefined {
    const text = this.#text;
    while (this.#position < text.length && SEPARATORS.includes(text.charAt(this.#position))) {
      this.#position++;
    }
    return text[this.#position];
  }

  #closes(): boolean {
    const next = this.#peek();
    const closes = next === undefined || next === '}' || next === ']';
    if (closes) this.#position++;
    return closes;
  }

  #name(): string {
    const source = this.#scalar();
    return source.includes('\\') ? (JSON.parse(source) as string) : source.slice(1, -1);
  }

  #scalar(): string {
    const text = this.#text;
    const start = this.#position;
    let end = start + 1;
    if (text[start] === '"') {
      while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      end++;
    } else {
      while (end < text.length && !SCALAR_ENDS.includes(text.charAt(end))) end++;
    }
    this.#position = end;
    return text.slice(start, end);
  }
}
