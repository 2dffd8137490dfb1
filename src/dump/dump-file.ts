import { appendFileSync, closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { decodeChunks } from '../base/decode-text.js';
import { errorCode, errorMessage } from '../base/errors.js';
import { quote } from '../base/text.js';
import { type Fault, LongList, Place } from '../data/dumping/place.js';
import { MAX_FILE_BYTES, MAX_FILE_MIB } from './format.js';
import { Flaw, scanner } from './scan-json.js';

/** The arrays that grow with the data. */
const LONG_LISTS: readonly unknown[] = ['entries', 'versions', 'rows', 'files'];
const PIECE_BYTES = 128 * 1024;

// What is parsed at once must fit the heap, also where every character is an escape.
const HEAP_BYTES = getHeapStatistics().heap_size_limit;
const TOO_LARGE =
  `too large for this process's ${Math.round(HEAP_BYTES / 2 ** 20)} MiB of memory. ` +
  'Raise that with --max-old-space-size in NODE_OPTIONS.';

/**
 * A dump's text, in a private copy: so a pipe will do as the file, and what is imported is what
 * was checked. The long arrays stay there, and are parsed again a piece at a time.
 */
export class DumpFile {
  readonly #copy: number;
  #size = 0;

  constructor(
    private readonly path: string,
    copy: string,
  ) {
    this.#copy = openSync(copy, 'a+');
  }

  /** `progress` hears how many bytes have been read. */
  async parse(progress: (bytes: number) => void): Promise<Place> {
    let root: unknown;
    /** Where each piece of the open long array starts, and how many bytes and values are held. */
    let cuts: number[] = [];
    let [lastItem, dropped, values, valuesOutside] = [0, 0, 0, 0];
    const scan = scanner(({ value, key, parent, stack }, start) => {
      values++;
      const listAt = stack.findIndex((level) => LONG_LISTS.includes(level.key));
      if (!parent) root = value;
      if (listAt === -1) valuesOutside++;
      if (listAt === -1 && Array.isArray(value) && LONG_LISTS.includes(key)) {
        (parent as Record<string, unknown>)[String(key)] = this.#longList(cuts, scan.offset());
        cuts = [];
      } else if (listAt === stack.length - 1 && Array.isArray(parent)) {
        parent.pop();
        if (cuts.length === 0) lastItem = start;
        if (start - (cuts.at(-1) ?? -Infinity) >= PIECE_BYTES) cuts.push(start);
        dropped += scan.offset() - lastItem;
        [lastItem, values] = [scan.offset(), valuesOutside];
      }
    });
    try {
      for await (const text of decodeChunks(readLimited(this.path), this.path)) {
        const bytes = Buffer.from(text);
        appendFileSync(this.#copy, bytes);
        progress((this.#size += bytes.length));
        scan.write(bytes);
        if (this.#size - dropped > HEAP_BYTES / 32 || values > HEAP_BYTES / 400)
          throw new Flaw(scan.offset(), `the value here is ${TOO_LARGE}`);
      }
      if (this.#size < PIECE_BYTES && !this.#slice(0, this.#size).toString().trim())
        throw new Error(`${this.path} is empty.`);
      scan.end();
    } catch (error) {
      throw error instanceof Flaw ? this.#errorAt(error.offset, error.message) : error;
    }
    return new Place(root);
  }

  /** The error to show for a fault. A value that is missing is reported at its parent. */
  explain({ path, message }: Fault): Error {
    let found: number | undefined;
    // A value is whole before those around it, so the first on the path is the nearest.
    const scan = scanner(({ key, parent, stack }, start) => {
      if (Array.isArray(parent)) parent.pop();
      if (found !== undefined || stack.length > path.length) return;
      const here = [...stack.map((level) => level.key), key].slice(1);
      if (here.every((step, index) => step === path[index])) found = start;
    });
    for (let at = 0; found === undefined && at < this.#size; at += PIECE_BYTES)
      scan.write(this.#slice(at, at + PIECE_BYTES));
    const steps = path.map((step) => {
      if (typeof step === 'number') return `[${step}]`;
      return /^[a-z]\w{0,40}$/i.test(step) ? `.${step}` : `[${quote(step, 40)}]`;
    });
    const place = steps.join('').replace(/^\./, '') || 'the top level';
    return this.#errorAt(found ?? 0, `at ${place}: ${message}`);
  }

  close(): void {
    closeSync(this.#copy);
  }

  #longList(cuts: readonly number[], end: number): LongList {
    return new LongList(
      cuts.map((start, index) => () => {
        const text = this.#slice(start, cuts[index + 1] ?? end).toString();
        return JSON.parse(`[${text.trimEnd().replace(/,$/, '')}]`) as unknown[];
      }),
      end - (cuts[0] ?? end) > HEAP_BYTES / 16 && `This is ${TOO_LARGE}`,
    );
  }

  #slice(start: number, end: number): Buffer {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.subarray(0, readSync(this.#copy, bytes, 0, bytes.length, start));
  }

  /** The library knows only offsets. */
  #errorAt(offset: number, problem: string): Error {
    const decoder = new TextDecoder();
    let [line, column, last] = [1, 1, ''];
    for (let at = 0; at < offset; at += PIECE_BYTES) {
      const bytes = this.#slice(at, Math.min(at + PIECE_BYTES, offset));
      const text = decoder.decode(bytes, { stream: true });
      const lines = text.slice(last === '\r' && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
      line += lines.length - 1;
      column = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
      last = text.slice(-1);
    }
    return new Error(`${this.path}, line ${line}, column ${column}: ${problem}`);
  }
}

async function* readLimited(path: string): AsyncGenerator<Buffer> {
  let size: number;
  try {
    size = statSync(path).size;
    if (size <= MAX_FILE_BYTES) {
      // A pipe has no size until it has been read.
      size = 0;
      for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > MAX_FILE_BYTES) break;
        yield chunk;
      }
    }
  } catch (cause) {
    const code = errorCode(cause);
    if (code === 'ENOENT') throw new Error(`${path} does not exist.`, { cause });
    if (code === 'EISDIR') throw new Error(`${path} is a folder, not a dump.`, { cause });
    throw new Error(`${path} cannot be read: ${errorMessage(cause)}.`, { cause });
  }
  if (size <= MAX_FILE_BYTES) return;
  throw new Error(`${path} is larger than ${MAX_FILE_MIB} MiB, which is the limit. Split it.`);
}
