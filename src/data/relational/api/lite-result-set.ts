import type { Device } from '../../../device/device.js';
import type { Cursor } from '../engine/cursor.js';
import { toInt, toText } from './arguments.js';
import { direct, MODERN } from './calls.js';
import { opened, requireColumn, RowReader } from './row-reader.js';

/** Rows that are read forwards only, and not counted. Unlike a `ResultSet`, it throws for bad SQL. */
export class LiteResultSet extends RowReader {
  readonly #device: Device;
  readonly #cursor: Cursor;

  /** @internal */
  constructor(device: Device, cursor: Cursor) {
    super(device, cursor, MODERN);
    this.#device = device;
    this.#cursor = cursor;
  }

  /** Moves to the next row; false if there is none. */
  goToNextRow(): boolean {
    return this.#use((cursor) => cursor.moveTo(cursor.position + 1));
  }

  /** The index of a column. An unknown name is an error. */
  getColumnIndex(columnName: string): number {
    return this.#use((cursor) => requireColumn(cursor, toText('columnName', columnName)));
  }

  /** The name of a column. An unknown index is an error. */
  getColumnName(columnIndex: number): string {
    return this.#use((cursor) => {
      if (cursor.failure) throw cursor.failure;
      return cursor.column(toInt('columnIndex', columnIndex)).name;
    });
  }

  #use<T>(use: (cursor: Cursor) => T): T {
    return direct(this.#device, () => use(opened(this.#cursor)), MODERN);
  }
}
