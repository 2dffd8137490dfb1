import type { RowStream } from '../storage/row-stream.js';
import type { Column, SqlValue } from '../storage/sqlite.js';

/** Where a result set gets its rows. */
export interface RowSource {
  readonly columns: readonly Column[];
  count(): number;
  open(offset: number): RowStream;
  /** Whether the stream that was opened last may be read on, or the query must run again. */
  canContinue?(): boolean;
}

/** The rows around a result set's position. The first window starts at the first row. */
export class RowWindow {
  /** The number of rows, once the last has been read. */
  total: number | undefined;
  #start = 0;
  #rows: SqlValue[][] = [];
  #stream: RowStream | undefined;

  constructor(private readonly source: RowSource) {}

  get isEmpty(): boolean {
    return this.#stream === undefined;
  }

  /** Reads the first window, or with `Infinity` every row. */
  load(bytes?: number): void {
    this.#read(this.#open(0), bytes);
  }

  rowAt(position: number): SqlValue[] | undefined {
    while (position < this.#start || position >= this.#start + this.#rows.length) {
      if (this.total !== undefined && position >= this.total) return undefined;
      const isNear = position >= this.#start && position < this.#start + 2 * this.#rows.length;
      if (isNear && this.#stream?.isLive && this.source.canContinue?.() !== false) {
        this.#start += this.#rows.length;
        this.#read(this.#stream);
      } else {
        // One who moves backwards is likely to go on that way.
        const behind = position < this.#start ? this.#rows.length >> 1 : 0;
        this.#read(this.#open(Math.max(position - behind, 0)));
        // Rows have gone since they were counted.
        if (this.#rows.length === 0) this.total = Math.min(this.#start, this.source.count());
      }
    }
    return this.#rows[position - this.#start];
  }

  get hasEveryRow(): boolean {
    return this.#rows.length === this.total && this.#start === 0;
  }

  /** Lets go of the connection by reading all that is left. */
  readRest(): void {
    if (!this.#stream?.isLive) return;
    this.#rows = this.#rows.concat(this.#stream.next(Infinity).rows);
    this.total = this.#start + this.#rows.length;
  }

  /** Lets go of the connection, and keeps the rows. */
  pause(): void {
    this.#stream?.end();
  }

  close(): void {
    this.pause();
    this.#rows = [];
  }

  #open(offset: number): RowStream {
    this.close();
    this.#start = offset;
    return (this.#stream = this.source.open(offset));
  }

  #read(stream: RowStream, bytes?: number): void {
    this.#rows = [];
    const { rows, isLast } = stream.next(bytes);
    this.#rows = rows;
    if (isLast) this.total = this.#start + rows.length;
  }
}
