/** Offsets in a text: the first character, and the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An array that grows with the data. Each piece has whole items, and the mark on either side. */
export interface CutList {
  readonly start: number;
  readonly pieces: Span[];
}

const PIECE_LENGTH = 128 * 1024;

/** What comes before such an array, by the number of brackets that are open there. */
const LIST_NAMES: Partial<Record<number, RegExp>> = {
  5: /"entries"\s*:\s*$/,
  7: /"rows"\s*:\s*$/,
};
const LOOK_BACK = 64;

/**
 * Finds where a dump's long arrays can be cut into pieces that parse alone. It follows only strings
 * and brackets: whether the text is JSON shows when the pieces, and what is left, are parsed.
 */
export class Splitter {
  readonly #lists: CutList[] = [];
  #offset = 0;
  #tail = '';
  #inString = false;
  #escaped = false;
  #depth = 0;
  #open: { readonly depth: number; readonly pieces: Span[]; from: number } | undefined;

  push(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const char = text[index];
      if (this.#inString) {
        this.#inString = this.#escaped || (char !== '"' && char !== '\n');
        this.#escaped = !this.#escaped && char === '\\';
      } else if (char === '"') this.#inString = true;
      else if (char === '[' || char === '{') {
        if (char === '[' && !this.#open) this.#openIfLong(text, index);
        this.#depth++;
      } else if (char === ']' || char === '}') {
        if (--this.#depth !== this.#open?.depth) continue;
        this.#cut(this.#offset + index);
        this.#open = undefined;
      } else if (char === ',' && this.#open?.depth === this.#depth - 1) {
        if (this.#offset + index - this.#open.from >= PIECE_LENGTH) this.#cut(this.#offset + index);
      }
    }
    this.#offset += text.length;
    this.#tail = (this.#tail + text.slice(-LOOK_BACK)).slice(-LOOK_BACK);
  }

  /** A list that is still open gets a last piece that ends past the text. */
  finish(): CutList[] {
    this.#cut(this.#offset);
    return this.#lists;
  }

  #openIfLong(text: string, index: number): void {
    const before =
      index < LOOK_BACK ? this.#tail + text.slice(0, index) : text.slice(index - LOOK_BACK, index);
    if (!LIST_NAMES[this.#depth]?.test(before)) return;
    const start = this.#offset + index;
    this.#open = { depth: this.#depth, pieces: [], from: start };
    this.#lists.push({ start, pieces: this.#open.pieces });
  }

  #cut(at: number): void {
    if (!this.#open) return;
    this.#open.pieces.push({ start: this.#open.from, end: at + 1 });
    this.#open.from = at;
  }
}
