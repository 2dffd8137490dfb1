import { isRecord } from '../../base/guards.js';
import { escapeCharacter, printable } from '../../base/text.js';

/** Resolves when it is ready for more. */
export type Sink = (text: string) => Promise<void>;

const CHUNK_LENGTH = 64 * 1024;

/** Writes indented JSON a piece at a time. */
export class JsonWriter {
  /** How many bytes have been passed on. */
  size = 0;
  #pending = '';
  #depth = 0;
  #isFirst = true;

  /** With `ascii`, every other character is written as an escape. */
  constructor(
    private readonly sink: Sink,
    private readonly ascii: boolean,
  ) {}

  /** An object that starts with `members`, and goes on with what `more` writes. */
  object(members: object, more: () => Promise<void>): Promise<void> {
    return this.#nest('{', '}', () => {
      for (const [name, value] of Object.entries(members)) {
        if (value === undefined) continue;
        const json = JSON.stringify(value, undefined, 2);
        this.#line(`"${name}": ${json.replaceAll('\n', `\n${this.#indent}`)}`);
      }
      return more();
    });
  }

  /** A member whose value is a short array. */
  line(name: string, items: readonly unknown[]): void {
    this.#line(`"${name}": ${oneLine(items)}`);
  }

  array(name: string, items: () => Promise<void>): Promise<void> {
    return this.#nest(`"${name}": [`, ']', items);
  }

  /** One to a line: flat objects, or arrays. */
  async rows(rows: Iterable<object>): Promise<void> {
    for (const row of rows) {
      this.#line(oneLine(row));
      if (this.#pending.length >= CHUNK_LENGTH) await this.#flush();
    }
  }

  end(): Promise<void> {
    this.#pending += '\n';
    return this.#flush();
  }

  get #indent(): string {
    return '  '.repeat(this.#depth);
  }

  async #nest(start: string, end: string, content: () => Promise<void>): Promise<void> {
    this.#line(start);
    this.#depth++;
    this.#isFirst = true;
    await content();
    this.#depth--;
    this.#pending += this.#isFirst ? end : `\n${this.#indent}${end}`;
    this.#isFirst = false;
  }

  #line(text: string): void {
    if (this.#depth > 0) this.#pending += `${this.#isFirst ? '' : ','}\n${this.#indent}`;
    this.#pending += text;
    this.#isFirst = false;
  }

  #flush(): Promise<void> {
    // Editors offer to remove the two separators, and JSON.stringify leaves them as they are.
    const escaped = this.ascii ? /[\u0080-\uffff]/g : /[\u2028\u2029]/g;
    const text = printable(this.#pending).replace(escaped, escapeCharacter);
    this.#pending = '';
    this.size += Buffer.byteLength(text);
    return this.sink(text);
  }
}

function oneLine(value: unknown): string {
  if (!isRecord(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const members = Object.entries(value).map(([name, each]) => `"${name}": ${JSON.stringify(each)}`);
  return `{ ${members.join(', ')} }`;
}
