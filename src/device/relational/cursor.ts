import type { Query } from '../../storage/relational/connection.js';
import { OutOfRangeError, RelationalError } from '../../storage/relational/relational-error.js';
import type { Column, SqlValue } from '../../storage/relational/sqlite.js';
import { type Cell, toCell } from '../../storage/relational/values.js';

/** `window` reads through a device's 2 MiB window; `lite` does not count its rows first. */
export type CursorMode = 'window' | 'step' | 'lite';

const WINDOW_BYTES = 2 * 1024 * 1024;
/** Allows for the window's own bookkeeping. */
const CELL_OVERHEAD_BYTES = 16;

/** A position in the rows of a query. They are counted at once, but fetched on the first move. */
export class Cursor {
  readonly columns: readonly Column[] = [];
  position = -1;
  /** -1 if the query failed, or is not counted yet. */
  rowCount = -1;
  failure: RelationalError | undefined;
  /** Why the cursor can no longer be used. */
  closedBecause: string | undefined;
  readonly #query: Query | undefined;
  #rows: SqlValue[][] | undefined;

  constructor(
    private readonly mode: CursorMode,
    prepare: () => Query,
  ) {
    try {
      this.#query = prepare();
      this.columns = this.#query.columns;
      if (mode !== 'lite') this.rowCount = this.#query.count();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Reads the rows now, if that has not happened yet. */
  fetch(): void {
    if (this.#rows || this.failure || this.closedBecause) return;
    try {
      this.#rows = this.#query?.rows() ?? [];
      if (this.mode !== 'window') this.rowCount = this.#rows.length;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** False if there is no such row. Throws if the row cannot be read. */
  moveTo(position: number): boolean {
    if (position >= 0) this.fetch();
    if (this.failure) throw this.failure;
    if (position < 0) return false;
    const row = position < this.rowCount ? this.#rows?.[position] : undefined;
    if (!row) {
      this.rowCount = Math.min(this.rowCount, this.#rows?.length ?? 0);
      this.position = this.rowCount === 0 ? -1 : this.rowCount;
      return false;
    }
    if (this.mode === 'window' && sizeOf(row) > WINDOW_BYTES) {
      throw new RelationalError(
        'other',
        `Row ${position} takes ${sizeOf(row)} bytes, and query() and querySql() cannot read a row ` +
          'over 2 MiB. Select fewer columns, or use queryByStep() or a Sync form.',
      );
    }
    this.position = position;
    return true;
  }

  get isOnRow(): boolean {
    return this.position >= 0 && this.position < this.rowCount;
  }

  cell(index: number): Cell {
    if (this.failure && this.mode !== 'step') throw this.failure;
    const row = this.isOnRow ? this.#rows?.[this.position] : undefined;
    if (!row) {
      const count = this.rowCount < 0 ? '' : `, and the row count is ${this.rowCount}`;
      const detail = `The row index is ${this.position}${count}.`;
      throw new OutOfRangeError('row-range', detail, this.#whyNotOnRow());
    }
    return toCell(row[index] ?? null, this.column(index).type);
  }

  column(index: number): Column {
    const column = this.columns[index];
    if (column) return column;
    const names = this.columns.map(({ name }) => name).join(', ');
    const cause = index === -1 ? ', which getColumnIndex() gives for an unknown name' : '';
    throw new OutOfRangeError(
      'column-range',
      `The columnIndex: ${index} is out of range`,
      `There is no column ${index}${cause}. The columns are ${names}.`,
    );
  }

  close(reason: string): void {
    this.closedBecause ??= reason;
    this.#rows = undefined;
  }

  #whyNotOnRow(): string {
    if (this.failure)
      return `The result set has no rows because its query failed: ${this.failure.message}`;
    return this.position === -1 && this.rowCount !== 0
      ? 'The result set is before its first row. Call goToNextRow() or goToFirstRow() first.'
      : `The result set has ${this.rowCount} rows and is not on one. Check what the last move returned.`;
  }

  #fail(error: unknown): void {
    if (!(error instanceof RelationalError)) throw error;
    this.failure = error;
    this.rowCount = -1;
  }
}

function sizeOf(row: readonly SqlValue[]): number {
  let size = row.length * CELL_OVERHEAD_BYTES;
  for (const cell of row) {
    if (typeof cell === 'string' || cell instanceof Uint8Array) size += Buffer.byteLength(cell);
  }
  return size;
}

/** Cursors that an app has not closed, held weakly: a device also frees those that are dropped. */
export class OpenCursors {
  readonly #references = new Set<WeakRef<Cursor>>();
  #pruneAt = 64;

  add(cursor: Cursor): Cursor {
    this.#references.add(new WeakRef(cursor));
    if (this.#references.size >= this.#pruneAt) this.#pruneAt = 64 + 2 * this.list().length;
    return cursor;
  }

  list(): Cursor[] {
    const open: Cursor[] = [];
    for (const reference of this.#references) {
      const cursor = reference.deref();
      if (cursor && !cursor.closedBecause) open.push(cursor);
      else this.#references.delete(reference);
    }
    return open;
  }
}
