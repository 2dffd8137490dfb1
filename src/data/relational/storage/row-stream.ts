import type { SqlValue } from './sqlite.js';

/** How much of a result a device holds at a time. */
const WINDOW_BYTES = 2 * 1024 * 1024;
/** Allows for the window's own bookkeeping. */
const CELL_OVERHEAD_BYTES = 16;
const MAX_BATCH_ROWS = 100;

/** A statement that is running. It sees the database as it was when it started. */
export interface Stepper {
  /** False once it has run out, or has been ended by anyone. */
  readonly isLive: boolean;
  /** Up to `count` more rows, at most 100. */
  step(count: number): SqlValue[][];
  end(): void;
}

export interface Window {
  readonly rows: SqlValue[][];
  readonly isLast: boolean;
}

/** The rows of a query, a window at a time. End it unless you read it to the last. */
export interface RowStream extends Pick<Stepper, 'isLive' | 'end'> {
  next(bytes?: number): Window;
}

/** By default a character counts as one byte, which is near enough to size a window. */
export function sizeOfRow(row: readonly SqlValue[], exactly = false): number {
  let size = row.length * CELL_OVERHEAD_BYTES;
  for (const cell of row) {
    if (typeof cell === 'string') size += exactly ? Buffer.byteLength(cell) : cell.length;
    else if (cell instanceof Uint8Array) size += cell.length;
  }
  return size;
}

export function overflowsWindow(row: readonly SqlValue[]): boolean {
  return sizeOfRow(row) * 3 > WINDOW_BYTES && sizeOfRow(row, true) > WINDOW_BYTES;
}

/** Steps in batches, which are fast, but keeps them small until it knows that the rows are. */
export class SteppedRows implements RowStream {
  #batchRows = 2;
  /** Read at once, so that a query that cannot run fails when it is opened. */
  #first: SqlValue[][] | undefined;

  constructor(
    private readonly stepper: Stepper,
    private readonly step: Stepper['step'],
  ) {
    this.#first = step(this.#batchRows);
  }

  get isLive(): boolean {
    return this.#first !== undefined || this.stepper.isLive;
  }

  next(bytes = WINDOW_BYTES): Window {
    const rows: SqlValue[][] = [];
    for (let size = 0; size <= bytes && this.isLive; this.#first = undefined) {
      let largest = 1;
      for (const row of this.#first ?? this.step(this.#batchRows)) {
        const rowSize = sizeOfRow(row);
        largest = Math.max(largest, rowSize);
        size += rowSize;
        rows.push(row);
      }
      const fitting = Math.ceil(WINDOW_BYTES / largest);
      this.#batchRows = Math.min(this.#batchRows * 4, fitting, MAX_BATCH_ROWS);
    }
    return { rows, isLast: !this.isLive };
  }

  end(): void {
    this.#first = undefined;
    this.stepper.end();
  }
}

/** Rows that have been read already. */
export function streamOf(rows: SqlValue[][]): RowStream {
  return { isLive: false, end: () => undefined, next: () => ({ rows, isLast: true }) };
}
