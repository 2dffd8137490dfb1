import { getHeapStatistics } from 'node:v8';
import { nextTurn } from '../base/time.js';
import { Flaw, locate, scan, type ScanOptions, STRAY_COMMA } from './json-scan.js';
import { type Fault, formatPath, type JsonPath, LongList, Place } from './place.js';
import { type CutList, type Span, Splitter } from './splitter.js';
import type { Spool } from './spool.js';

// What is parsed at once must fit the heap, also where every character is an escape.
const HEAP_BYTES = getHeapStatistics().heap_size_limit;
const MAX_LENGTH = Math.floor(HEAP_BYTES / 32);
const MAX_VALUES = HEAP_BYTES / 400;
const TOO_LARGE =
  `too large for this process's ${Math.round(HEAP_BYTES / 2 ** 20)} MiB of memory. ` +
  'Raise that with --max-old-space-size in NODE_OPTIONS.';

/** Hears how much of the text has been looked at, from 0 to 1. */
type ScanProgress = (share: number) => void;

interface List extends CutList {
  /** Where its `[]` is in the outline. */
  readonly mark: number;
  /** The number of items in each piece. */
  readonly counts: number[];
  values: number;
  path?: JsonPath;
}

/**
 * A JSON file within the limits, which can tell the line of any of its values. Only its outline is
 * in memory: the text with the long arrays left empty. Those are parsed a piece at a time.
 */
export class JsonFile {
  readonly #lists: List[] = [];
  #outline = '';

  private constructor(
    private readonly name: string,
    private readonly spool: Spool,
  ) {}

  static async read(path: string, spool: Spool, progress: ScanProgress): Promise<JsonFile> {
    const splitter = new Splitter();
    await spool.fill(path, (text) => splitter.push(text));
    const file = new JsonFile(path, spool);
    file.#makeOutline(splitter.finish());
    await file.#check(progress);
    return file;
  }

  parse(): Place {
    const root: unknown = JSON.parse(this.#outline);
    for (const list of this.#lists) {
      const [name = '', ...steps] = list.path?.toReversed() ?? [];
      const parent = steps.reduceRight((place, step) => place.at(step), new Place(root));
      (parent.value as Record<string, unknown>)[name] = this.#longList(list);
    }
    return new Place(root);
  }

  /** The error to show for a fault. A value that is missing is reported at its parent. */
  explain({ path, message }: Fault): Error {
    const problem = `at ${formatPath(path)}: ${message}`;
    const { offset, steps } = locate(this.#outline, path);
    const list = this.#lists.find(({ mark }) => mark === offset);
    let index = Number(path[steps]);
    for (const [at, piece] of list?.pieces.entries() ?? []) {
      const count = list?.counts[at] ?? 0;
      if (index < count) {
        const inner = locate(this.#textOf(piece), [index, ...path.slice(steps + 1)]);
        return this.#errorAt(piece.start + inner.offset, problem);
      }
      index -= count;
    }
    return this.#errorAt(this.#inFile(offset), problem);
  }

  #makeOutline(lists: readonly CutList[]): void {
    let from = 0;
    const add = (end: number): void => {
      const room = MAX_LENGTH + 1 - this.#outline.length;
      this.#outline += this.spool.slice(from, Math.min(end, from + room));
    };
    for (const list of lists) {
      add(list.start + 1);
      if (this.#outline.length > MAX_LENGTH) return;
      this.#lists.push({ ...list, mark: this.#outline.length - 1, counts: [], values: 0 });
      from = endOf(list) - 1;
    }
    add(this.spool.length);
  }

  /** Reports the first flaw in the file, since one flaw can cause others further on. */
  async #check(progress: ScanProgress): Promise<void> {
    if (this.#outline.trim() === '') throw new Error(`${this.name} is empty.`);
    const byMark = new Map(this.#lists.map((list) => [list.mark, list]));
    const outer = flawIn(this.#outline, {
      depth: 0,
      onValue: (offset, _level, path) => {
        const list = byMark.get(offset);
        if (list) list.path = path();
      },
    });
    const end = outer ? this.#inFile(outer.offset) : Infinity;
    for (const list of this.#lists.filter(({ start }) => start < end)) {
      for (const piece of list.pieces) {
        const flaw = this.#checkPiece(list, piece);
        if (flaw) throw this.#errorAt(piece.start + flaw.offset, flaw.message);
        progress(piece.end / this.spool.length);
        await nextTurn();
      }
    }
    if (outer) throw this.#errorAt(end, outer.message);
  }

  #checkPiece(list: List, piece: Span): Flaw | undefined {
    const text = this.#textOf(piece);
    let count = 0;
    const flaw = flawIn(text, {
      depth: list.path?.length ?? 0,
      onValue: (_offset, level) => {
        list.values++;
        if (level === 1) count++;
      },
    });
    list.counts.push(count);
    if (flaw || count > 0 || list.pieces.length === 1) return flaw;
    return new Flaw(text.length - 1, STRAY_COMMA);
  }

  #longList(list: List): LongList {
    const fits = endOf(list) - list.start <= MAX_LENGTH * 4 && list.values <= MAX_VALUES * 4;
    return new LongList(
      list.pieces.map((piece) => () => JSON.parse(this.#textOf(piece)) as unknown[]),
      fits ? undefined : `This is ${TOO_LARGE}`,
    );
  }

  /** The piece as an array, at the same offsets. */
  #textOf({ start, end }: Span): string {
    const text = this.spool.slice(start + 1, Math.min(end, start + MAX_LENGTH + 1));
    const isCut = end <= this.spool.length && text.endsWith(',');
    return `[${isCut ? `${text.slice(0, -1)}]` : text}`;
  }

  #inFile(outlineOffset: number): number {
    const list = this.#lists.findLast(({ mark }) => mark < outlineOffset);
    return list ? endOf(list) - 2 + outlineOffset - list.mark : outlineOffset;
  }

  #errorAt(offset: number, problem: string): Error {
    return new Error(`${this.name}, ${this.spool.describe(offset)}: ${problem}`);
  }
}

function endOf({ start, pieces }: CutList): number {
  return pieces.at(-1)?.end ?? start;
}

/** A text over the limit has been cut short, so a flaw at its end is none of the file's. */
function flawIn(text: string, { depth, onValue }: ScanOptions): Flaw | undefined {
  const tooLarge = (offset: number): Flaw => new Flaw(offset, `the value here is ${TOO_LARGE}`);
  let values = 0;
  try {
    scan(text, {
      depth,
      onValue: (offset, level, path) => {
        if (++values > MAX_VALUES) throw tooLarge(offset);
        onValue(offset, level, path);
      },
    });
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    return text.length > MAX_LENGTH && error.end >= MAX_LENGTH ? tooLarge(error.offset) : error;
  }
  return text.length > MAX_LENGTH ? tooLarge(MAX_LENGTH) : undefined;
}
