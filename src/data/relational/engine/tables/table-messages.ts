// What two devices send each other about a table. It is JSON from another process, so it is checked.
import { isArrayOf, isCount, isRecord, isString } from '../../../../base/guards.js';
import type { Column, SqlValue } from '../../storage/sqlite.js';
import { malformedMessage } from '../../../../device/peer-services.js';
import type { ColumnShape, Shape } from './bookkeeping.js';

/** Text and NULL stand for themselves. JSON has no 64-bit integers, no infinities and no bytes. */
export type SentValue = null | string | ['integer' | 'real' | 'blob', string];

/** SQL with a `?` for each value. */
export interface SentSql {
  readonly sql: string;
  readonly args: SentValue[];
}

/** The clauses that follow the table's name. With a limit, a row can come to match unchanged. */
export interface Filter extends SentSql {
  readonly isLimited: boolean;
}

/** How much of the sender's log the receiver has. See `Copy`. */
export interface Position {
  readonly epoch: string;
  readonly start: number;
  readonly received: number;
}

/** Without values, the row is gone, or no longer passes the filter. */
export type RowChange = [sequence: number, key: SentValue, values: SentValue[] | null];

export interface Batch {
  /** The position that the batch was read for. It applies to no other. */
  readonly from: Position;
  readonly to: Position;
  readonly shape: Shape;
  readonly changes: RowChange[];
  readonly isLast: boolean;
  /** How many changes came before it in this transfer. */
  readonly earlier: number;
}

export interface Selection {
  readonly columns: readonly Column[];
  readonly rows: SentValue[][];
}

/** Which database is meant, and the label that it has on the asking device. */
export interface Subject {
  readonly bundleName: string;
  readonly path: string;
  readonly securityLevel: number;
}

export type TableRequest = { readonly table: string; readonly filter: Filter } & (
  | { readonly step: 'position' }
  | { readonly step: 'read'; readonly from: Position }
  | { readonly step: 'apply'; readonly batch: Batch }
);

export type Request = Subject &
  (TableRequest | { readonly step: 'query'; readonly select: SentSql });

export function toSent(value: SqlValue): SentValue {
  if (value === null || isString(value)) return value;
  if (typeof value === 'object') return ['blob', Buffer.from(value).toString('base64')];
  return [typeof value === 'bigint' ? 'integer' : 'real', String(value)];
}

export function fromSent(value: SentValue): SqlValue {
  if (value === null || isString(value)) return value;
  const [type, text] = value;
  if (type === 'blob') return Buffer.from(text, 'base64');
  return type === 'integer' ? BigInt.asIntN(64, BigInt(text)) : Number(text);
}

export function checked<T>(value: unknown, fits: (value: unknown) => value is T): T {
  if (fits(value)) return value;
  throw malformedMessage();
}

export function isRequest(value: unknown): value is Request {
  if (!isRecord(value) || !isString(value.bundleName) || !isString(value.path)) return false;
  const { step, filter } = value;
  if (!isCount(value.securityLevel)) return false;
  if (step === 'query') return isSql(value.select);
  if (!isString(value.table) || !isSql(filter) || !('isLimited' in filter)) return false;
  return (
    step === 'position' ||
    (step === 'read' && isPosition(value.from)) ||
    (step === 'apply' && isBatch(value.batch))
  );
}

export function isPosition(value: unknown): value is Position {
  return (
    isRecord(value) && isString(value.epoch) && isCount(value.start) && isCount(value.received)
  );
}

export function isBatch(value: unknown): value is Batch {
  if (!isRecord(value) || !isRecord(value.shape)) return false;
  const { columns, key } = value.shape;
  const isColumn = (item: unknown): item is ColumnShape =>
    isRecord(item) && isString(item.name) && isString(item.type);
  if (!isArrayOf(columns, isColumn) || !(key === null || isString(key))) return false;
  const isChange = (item: unknown): item is RowChange =>
    Array.isArray(item) &&
    isCount(item[0]) &&
    isSent(item[1]) &&
    (item[2] === null || (isRow(item[2]) && item[2].length === columns.length));
  return (
    isPosition(value.from) &&
    isPosition(value.to) &&
    isCount(value.earlier) &&
    isArrayOf(value.changes, isChange)
  );
}

export function isSelection(value: unknown): value is Selection {
  const isColumn = (item: unknown): item is Column =>
    isRecord(item) && isString(item.name) && (item.type === null || isString(item.type));
  return isRecord(value) && isArrayOf(value.columns, isColumn) && isArrayOf(value.rows, isRow);
}

function isSql(value: unknown): value is SentSql {
  return isRecord(value) && isString(value.sql) && isRow(value.args);
}

function isRow(value: unknown): value is SentValue[] {
  return isArrayOf(value, isSent);
}

function isSent(value: unknown): value is SentValue {
  if (value === null || isString(value)) return true;
  if (!isArrayOf(value, isString) || value.length !== 2) return false;
  return value[0] === 'integer'
    ? /^-?\d{1,19}$/.test(String(value[1]))
    : value[0] === 'real' || value[0] === 'blob';
}
