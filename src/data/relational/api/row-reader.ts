import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { Cursor } from '../engine/cursor.js';
import { RelationalError } from '../storage/relational-error.js';
import { type Cell, toAppValue } from '../storage/values.js';
import { checkCount, invalid, isAbsent, toInt, toIntIn, toName } from './arguments.js';
import { direct, later, MODERN, now, type Prepare } from './calls.js';
import { asBlob, asDouble, asLong, asString, mismatch } from './coercions.js';
import { ColumnType } from './enums.js';
import type { ErrorStyle } from './errors.js';
import type { Asset, Assets, RowData, RowsData, ValuesBucket, ValueType } from './types.js';

const MAX_INT = 2 ** 31 - 1;

const COLUMN_TYPES: Record<Cell['type'], ColumnType> = {
  null: ColumnType.NULL,
  integer: ColumnType.INTEGER,
  real: ColumnType.REAL,
  text: ColumnType.TEXT,
  blob: ColumnType.BLOB,
  asset: ColumnType.ASSET,
  assets: ColumnType.ASSETS,
  vector: ColumnType.FLOAT_VECTOR,
  bigint: ColumnType.UNLIMITED_INT,
};

/** @internal The cursor, unless it is closed. */
export function opened(cursor: Cursor): Cursor {
  if (cursor.closedBecause === undefined) return cursor;
  throw new RelationalError('closed', `The result set is closed. ${cursor.closedBecause}`);
}

/** @internal An exact match, or else one without `table.` and in any case; -1 for none. */
export function indexOfColumn({ columns, names }: Cursor, name: string): number {
  const exact = names.indexOf(name);
  if (exact !== -1) return exact;
  const bare = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return columns.findIndex((column) => column.name.toLowerCase() === bare);
}

/** @internal */
export function requireColumn(cursor: Cursor, name: string): number {
  if (cursor.failure) throw cursor.failure;
  const index = indexOfColumn(cursor, name);
  if (index === -1) throw invalid(`The result has no column ${quote(name)}.`);
  return index;
}

/** What both kinds of result set can read from the row they are on. */
export abstract class RowReader {
  readonly #device: Device;
  readonly #cursor: Cursor;
  readonly #style: ErrorStyle;

  /** @internal */
  constructor(device: Device, cursor: Cursor, style: ErrorStyle) {
    this.#device = device;
    this.#cursor = cursor;
    this.#style = style;
  }

  /** The name of every column, repeated ones too. */
  getColumnNames(): string[] {
    return this.#read(({ names, failure }) => {
      if (failure) throw failure;
      return [...names];
    }, MODERN);
  }

  /** The type of a cell, by column index or name. */
  getColumnType(columnIdentifier: number | string): Promise<ColumnType>;
  getColumnType(...args: unknown[]): Promise<ColumnType> {
    return later(this.#device, 'getColumnType', args, this.#columnType, this.#style);
  }

  /** The Sync form of `getColumnType`. */
  getColumnTypeSync(columnIdentifier: number | string): ColumnType;
  getColumnTypeSync(...args: unknown[]): ColumnType {
    return now(this.#device, args, this.#columnType, this.#style);
  }

  /** A cell as its own type. */
  getValue(columnIndex: number): ValueType {
    return this.#cell(columnIndex, toAppValue);
  }

  /** A cell as a whole number. NULL gives 0, and text its numeric prefix. */
  getLong(columnIndex: number): number {
    return this.#cell(columnIndex, asLong);
  }

  /** A cell as a number. NULL gives 0, and text its numeric prefix. */
  getDouble(columnIndex: number): number {
    return this.#cell(columnIndex, asDouble);
  }

  /** A cell as text. NULL and blobs give `''`. */
  getString(columnIndex: number): string {
    return this.#cell(columnIndex, asString);
  }

  /** A cell as bytes. NULL and numbers give none. */
  getBlob(columnIndex: number): Uint8Array {
    return this.#cell(columnIndex, asBlob);
  }

  /** The asset in an `ASSET` column; `null` for NULL. */
  getAsset(columnIndex: number): Asset {
    return this.#exactly(columnIndex, 'asset') as Asset;
  }

  /** The assets in an `ASSETS` column; `null` for NULL. */
  getAssets(columnIndex: number): Assets {
    return this.#exactly(columnIndex, 'assets') as Assets;
  }

  /** The vector in a `FLOATVECTOR` column; `null` for NULL. */
  getFloat32Array(columnIndex: number): Float32Array {
    return this.#exactly(columnIndex, 'vector') as Float32Array;
  }

  /** Whether a cell is NULL. */
  isColumnNull(columnIndex: number): boolean {
    return this.#cell(columnIndex, ({ type }) => type === 'null');
  }

  /** The current row by column name. Of columns with one name, the first counts. */
  getRow(): ValuesBucket {
    return this.#read(this.#bucket);
  }

  /** The current row by column index. */
  getCurrentRowData(): RowData {
    return this.#read(this.#values, MODERN);
  }

  /** Up to `maxCount` rows from `position`, or else from the current row, and moves past them. */
  getRows(maxCount: number, position?: number): Promise<ValuesBucket[]>;
  getRows(...args: unknown[]): Promise<ValuesBucket[]> {
    return this.#rows('getRows', args, this.#bucket, this.#style);
  }

  /** Like `getRows`, by column index. */
  getRowsData(maxCount: number, position?: number): Promise<RowsData>;
  getRowsData(...args: unknown[]): Promise<RowsData> {
    return this.#rows('getRowsData', args, this.#values, MODERN);
  }

  /** Frees the rows. Closing again is harmless. */
  close(): void {
    this.#cursor.close('Read what you need before close().');
  }

  readonly #columnType: Prepare<ColumnType> = (args) => {
    const cursor = opened(this.#cursor);
    const [column] = args;
    if (this.#style.modern && (column === '' || (typeof column === 'number' && column < 0))) {
      throw invalid('Name a column by an index from 0, or by a name that is not empty.');
    }
    const id =
      typeof column === 'number'
        ? toIntIn('columnIndex', column, 0, MAX_INT)
        : toName('columnName', column);
    return () => {
      const isUnknown = typeof id === 'string' && indexOfColumn(cursor, id) === -1;
      if (isUnknown && !this.#style.modern) {
        throw new RelationalError('parameter', `The result has no column ${quote(id)}.`);
      }
      return COLUMN_TYPES[
        cursor.cell(typeof id === 'string' ? requireColumn(cursor, id) : id).type
      ];
    };
  };

  #rows<T>(
    label: string,
    args: unknown[],
    readRow: (cursor: Cursor) => T,
    style: ErrorStyle,
  ): Promise<T[]> {
    const atLeast = (name: string, value: unknown, min: number): number => {
      if (!style.modern) return toIntIn(name, value, min, MAX_INT);
      if (typeof value === 'number' && (value | 0) >= min) return value | 0;
      throw invalid(`${name} must be a number, ${min} or more.`);
    };
    const prepare: Prepare<T[]> = (rest) => {
      const cursor = opened(this.#cursor);
      checkCount(rest, 1, 2);
      const maxCount = atLeast('maxCount', rest[0], 1);
      const hasPosition = style.modern ? !isAbsent(rest[1]) : rest.length === 2;
      const position = hasPosition ? atLeast('position', rest[1], 0) : undefined;
      return () => readRows(cursor, maxCount, position, readRow);
    };
    return later(this.#device, label, args, prepare, style);
  }

  #exactly(columnIndex: number, type: Cell['type']): ValueType {
    return this.#cell(columnIndex, (cell) => {
      if (cell.type !== type && cell.type !== 'null') throw mismatch(cell, type);
      return cell.value;
    });
  }

  #cell<T>(columnIndex: number, convert: (cell: Cell) => T): T {
    // Not through `#read`, whose closures would cost more than the reading.
    try {
      opened(this.#cursor);
      return this.#convert(toInt('columnIndex', columnIndex), convert);
    } catch (error) {
      return direct(this.#device, () => raise(error), this.#style);
    }
  }

  #convert<T>(index: number, convert: (cell: Cell) => T): T {
    const cell = this.#cursor.cell(index);
    const value = convert(cell);
    if (cell.type === 'integer' && typeof value === 'number' && !Number.isSafeInteger(value)) {
      this.#device.hints.report(
        'rdb-integer-rounded',
        `The column ${quote(this.#cursor.column(index).name)} holds an integer over 2^53, which a number may round. Read it with getString(), and bind it as a string.`,
      );
    }
    return value;
  }

  readonly #values = (cursor: Cursor): RowData => {
    if (cursor.failure) throw cursor.failure;
    return cursor.names.map((_, index) => this.#convert(index, toAppValue));
  };

  readonly #bucket = (cursor: Cursor): ValuesBucket => bucketOf(cursor.names, this.#values(cursor));

  #read<T>(read: (cursor: Cursor) => T, style = this.#style): T {
    return direct(this.#device, () => read(opened(this.#cursor)), style);
  }
}

function raise(error: unknown): never {
  throw error;
}

function bucketOf(names: readonly string[], values: RowData): ValuesBucket {
  let row: ValuesBucket = {};
  names.forEach((name, index) => {
    if (Object.hasOwn(row, name)) return;
    const value = values[index] ?? null;
    if (name === '__proto__') row = { ...row, [name]: value };
    else row[name] = value;
  });
  return row;
}

function readRows<T>(
  cursor: Cursor,
  maxCount: number,
  position: number | undefined,
  readRow: (cursor: Cursor) => T,
): T[] {
  if (position !== undefined && position !== cursor.position) {
    if (!cursor.moveTo(position)) {
      throw new RelationalError(
        'row-range',
        `There is no row ${position}: the result has ${cursor.rowCount}.`,
      );
    }
  } else if (cursor.position === -1) cursor.moveTo(0);
  const rows: T[] = [];
  while (rows.length < maxCount && cursor.isOnRow) {
    rows.push(readRow(cursor));
    cursor.moveTo(cursor.position + 1);
  }
  return rows;
}
