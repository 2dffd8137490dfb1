import type { Device } from '../../../device/device.js';
import type { Cursor } from '../engine/cursor.js';
import { RelationalError } from '../storage/relational-error.js';
import { toSendableValuesBucket } from './sendable-module.js';
import { toInt, toName } from './arguments.js';
import { CLASSIC, direct } from './calls.js';
import { explain } from './errors.js';
import { indexOfColumn, RowReader } from './row-reader.js';
import type { ValuesBucket } from './types.js';

/** The rows of a query, and a position in them that starts before the first. */
export class ResultSet extends RowReader {
  readonly #device: Device;
  readonly #cursor: Cursor;

  /** @internal */
  constructor(device: Device, cursor: Cursor) {
    super(device, cursor, CLASSIC);
    this.#device = device;
    this.#cursor = cursor;
  }

  /** The names of the columns. A name that is repeated is `''` from its second place on. */
  get columnNames(): string[] {
    const names = this.isClosed ? [] : this.#cursor.names;
    return names.map((name, index) => (names.indexOf(name) === index ? name : ''));
  }

  get columnCount(): number {
    return this.isClosed ? 0 : this.#cursor.columns.length;
  }

  /** -1 if the query failed or the result set is closed. */
  get rowCount(): number {
    return this.isClosed ? -1 : this.#cursor.rowCount;
  }

  get rowIndex(): number {
    return this.isClosed ? -1 : this.#cursor.position;
  }

  get isAtFirstRow(): boolean {
    return this.rowIndex === 0;
  }

  /** Also true of an empty result. */
  get isAtLastRow(): boolean {
    return this.rowIndex === this.rowCount - 1;
  }

  /** Whether the position is past the last row, or there are no rows. */
  get isEnded(): boolean {
    return this.rowCount <= 0 || this.rowIndex === this.rowCount;
  }

  get isStarted(): boolean {
    return this.rowIndex !== -1;
  }

  get isClosed(): boolean {
    return this.#cursor.closedBecause !== undefined;
  }

  /** The index of a column, or -1. */
  getColumnIndex(columnName: string): number {
    const isExact = columnName !== '' && this.#cursor.names.includes(columnName);
    const name = isExact
      ? columnName
      : direct(this.#device, () => toName('columnName', columnName));
    return this.isClosed ? -1 : indexOfColumn(this.#cursor, name);
  }

  /** The name of a column, or `''`. */
  getColumnName(columnIndex: number): string {
    return this.columnNames[this.#int('columnIndex', columnIndex)] ?? '';
  }

  /** Moves by `offset` rows. Like every move, it returns false if there is no such row. */
  goTo(offset: number): boolean {
    return this.#moveTo(this.rowIndex + this.#int('offset', offset));
  }

  /** Moves to a row, counted from 0. */
  goToRow(position: number): boolean {
    return this.#moveTo(this.#int('position', position));
  }

  goToFirstRow(): boolean {
    return this.#moveTo(0);
  }

  goToLastRow(): boolean {
    return this.#moveTo(this.rowCount - 1);
  }

  goToNextRow(): boolean {
    return this.#moveTo(this.rowIndex + 1);
  }

  goToPreviousRow(): boolean {
    return this.#moveTo(this.rowIndex - 1);
  }

  /** The current row as a `collections.Map`, which tasks can share. */
  getSendableRow(): Map<string, ValuesBucket[string]> {
    return toSendableValuesBucket(this.getRow());
  }

  /** @internal A device has this without declaring it. */
  getInt(columnIndex: number): number {
    return this.getLong(columnIndex) | 0;
  }

  #int(name: string, value: unknown): number {
    return direct(this.#device, () => toInt(name, value));
  }

  #moveTo(position: number): boolean {
    if (this.isClosed || this.#cursor.failure) return false;
    try {
      return this.#cursor.moveTo(position);
    } catch (error) {
      if (!(error instanceof RelationalError)) throw error;
      this.#device.hints.reportInCall(
        'rdb-row-unreadable',
        `A move of a result set returned false. ${explain(error)}`,
      );
      return false;
    }
  }
}
