import { OutOfRangeError, RelationalError } from '../storage/relational-error.js';
import { overflowsWindow, sizeOfRow } from '../storage/row-stream.js';
import type { Column, SqlValue } from '../storage/sqlite.js';
import { type Cell, toCell } from '../storage/values.js';
import type { Device } from '../../../device/device.js';
import { type RowSource, RowWindow } from './row-window.js';

/** `window` cannot hold a row over 2 MiB, as on a device; `lite` does not count its rows first. */
export type CursorMode = 'window' | 'step' | 'lite';

/** A position in the rows of a query. They are counted at once, but fetched on the first move. */
export class Cursor {
  readonly columns: readonly Column[] = [];
  readonly names: readonly string[] = [];
  position = -1;
  /** -1 if the query failed, or is not counted yet. */
  rowCount = -1;
  failure: RelationalError | undefined;
  /** Why the cursor can no longer be used. */
  closedBecause: string | undefined;
  readonly #window: RowWindow | undefined;
  #row: SqlValue[] | undefined;

  constructor(
    readonly mode: CursorMode,
    prepare: () => RowSource,
  ) {
    try {
      const source = prepare();
      this.columns = source.columns;
      this.names = source.columns.map(({ name }) => name);
      this.#window = new RowWindow(source);
      if (mode !== 'lite') this.rowCount = source.count();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Reads the first rows now, if that has not happened yet; or all, if their source is to go. */
  fetch(extent: 'first' | 'all' = 'first'): void {
    const window = this.#window;
    if (!window || this.failure || this.closedBecause) return;
    if (extent === 'all' ? window.hasEveryRow : !window.isEmpty) return;
    try {
      window.load(extent === 'all' ? Infinity : undefined);
      if (this.mode !== 'window') this.rowCount = window.total ?? this.rowCount;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Frees the connection, at the price of holding the remaining rows. */
  readRest(): void {
    try {
      this.#window?.readRest();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** False if there is no such row. Throws if the row cannot be read. */
  moveTo(position: number): boolean {
    const row = position >= 0 ? this.#rowAt(position) : undefined;
    if (this.failure) throw this.failure;
    if (position < 0) return false;
    if (row && this.mode === 'window' && overflowsWindow(row)) {
      throw new RelationalError(
        'other',
        `Row ${position} takes ${sizeOfRow(row, true)} bytes, and query() and querySql() cannot read a row ` +
          'over 2 MiB. Select fewer columns, or use queryByStep() or a Sync form.',
      );
    }
    this.#row = row;
    if (row) this.position = position;
    else {
      const total = this.#window?.total ?? this.rowCount;
      this.rowCount = this.mode === 'lite' ? total : Math.min(this.rowCount, total);
      this.#window?.pause();
      this.position = this.rowCount === 0 ? -1 : this.rowCount;
    }
    return row !== undefined;
  }

  get isOnRow(): boolean {
    return this.#row !== undefined;
  }

  cell(index: number): Cell {
    if (this.failure && this.mode !== 'step') throw this.failure;
    const row = this.#row;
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
    const names = this.names.join(', ');
    const cause = index === -1 ? ', which getColumnIndex() gives for an unknown name' : '';
    throw new OutOfRangeError(
      'column-range',
      `The columnIndex: ${index} is out of range`,
      `There is no column ${index}${cause}. The columns are ${names}.`,
    );
  }

  close(reason: string): void {
    this.closedBecause ??= reason;
    this.#row = undefined;
    this.#window?.close();
  }

  #rowAt(position: number): SqlValue[] | undefined {
    this.fetch();
    if (this.failure || (this.mode !== 'lite' && position >= this.rowCount)) return undefined;
    try {
      return this.#window?.rowAt(position);
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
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
    this.#row = undefined;
  }
}

/**
 * Cursors that an app has not closed, held weakly: a device also frees those that are dropped.
 * A simulation keeps them, so that no run depends on when the collector comes.
 */
export class OpenCursors {
  readonly #references = new Set<Pick<WeakRef<Cursor>, 'deref'>>();
  #pruneAt = 64;

  constructor(private readonly device: Device) {}

  add(cursor: Cursor): Cursor {
    this.#references.add(
      this.device.host.simulation ? { deref: () => cursor } : new WeakRef(cursor),
    );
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
