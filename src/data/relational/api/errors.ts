import { errorCode, errorMessage } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import {
  OutOfRangeError,
  RelationalError,
  type RelationalFailure,
} from '../storage/relational-error.js';
import { platformError } from '../../../platform/platform-error.js';
import { remedyFor } from './remedies.js';

type Report = readonly [code: number, message: string];

const INNER: Report = [14800000, 'Inner error.'];
const CORRUPT: Report = [14800011, 'Failed to open the database because it is corrupted.'];

const BY_KIND: Record<Exclude<RelationalFailure, 'sqlite'>, Report> = {
  other: INNER,
  parameter: [401, 'Parameter error.'],
  'system-only': [
    202,
    'Permission verification failed, application which is not a system application uses system API.',
  ],
  unsupported: [801, 'Capability not support.'],
  'invalid-argument': [14800001, 'Invalid args.'],
  path: [14800010, 'Failed to open or delete the database by an invalid database path.'],
  'row-range': [14800012, 'ResultSet is empty or pointer index is out of bounds.'],
  'column-range': [14800013, 'Resultset is empty or column index is out of bounds.'],
  closed: [14800014, 'The RdbStore or ResultSet is already closed.'],
  'no-connection': [14800015, 'The database does not respond.'],
  'alias-taken': [14800016, 'The database alias already exists.'],
  'config-changed': [14800017, 'StoreConfig is changed.'],
  'not-a-query': [14800019, 'The SQL must be a query statement.'],
  'not-sql': [14800001, 'Invalid args.'],
  'not-executable': [14800021, 'SQLite: Generic error. Executed SQL statement is not supported.'],
  'key-lost': [14800020, 'The secret key is corrupted or lost.'],
  conversion: [14800041, 'Type conversion failed.'],
  'wal-too-large': [14800047, 'The WAL file size over default limit.'],
  'stage-only': [14801001, 'The operation is supported in the stage model only.'],
  'data-group': [14801002, 'Invalid data ground ID.'],
};

const BY_SQLITE_CODE: Record<number, Report> = {
  1: [
    14800021,
    'SQLite: Generic error. Possible causes: Insert failed or the updated data does not exist.',
  ],
  3: [14800023, 'SQLite: Access permission denied.'],
  4: [14800022, 'SQLite: Callback routine requested an abort.'],
  5: [14800024, 'SQLite: The database file is locked.'],
  6: [14800025, 'SQLite: A table in the database is locked.'],
  7: [14800026, 'SQLite: The database is out of memory.'],
  8: [14800027, 'SQLite: Attempt to write a readonly database.'],
  10: [14800028, 'SQLite: Some kind of disk I/O error occurred.'],
  11: CORRUPT,
  13: [14800029, 'SQLite: The database is full.'],
  14: [14800030, 'SQLite: Unable to open the database file.'],
  18: [14800031, 'SQLite: TEXT or BLOB exceeds size limit.'],
  19: [14800032, 'SQLite: Abort due to constraint violation.'],
  20: [14800033, 'SQLite: Data type mismatch.'],
  21: [14800034, 'SQLite: Library used incorrectly.'],
  26: CORRUPT,
};

/** A wrong argument: 401, with the device's wording in the message. */
export class ParameterError extends RelationalError {
  constructor(
    readonly wording: string,
    hint: string,
  ) {
    super('parameter', hint);
  }
}

/** How a member reports: older ones give a string code for what they throw at once. */
export interface ErrorStyle {
  readonly code: 'string' | 'number';
  /** Members added from API 23 on have codes of their own for bad values and conversions. */
  readonly modern?: boolean;
}

export function explain(error: RelationalError): string {
  if (error.sql === undefined) return error.message;
  const remedy = remedyFor(error);
  return `${error.message.replace(/\.$/, '')}, in ${quote(error.sql, 300)}.${remedy ? ` ${remedy}` : ''}`;
}

/** The error that an app sees. Anything but a failure of the store or the disk passes unchanged. */
export function toAppError(thrown: unknown, style: ErrorStyle): unknown {
  const error = isFileError(thrown) ? fromFileError(thrown) : thrown;
  if (!(error instanceof RelationalError)) return error;
  const [code, message] = reportOf(error, style);
  const explanation = { id: `rdb-${error.kind}`, hint: explain(error) } as const;
  return platformError(style.code === 'string' ? String(code) : code, message, explanation);
}

function reportOf(error: RelationalError, style: ErrorStyle): Report {
  if (error instanceof ParameterError) return [401, `Parameter error.${error.wording}`];
  if (error.kind === 'sqlite') {
    const report = BY_SQLITE_CODE[error.sqliteCode];
    // Apps look for SQLite's own words, such as "duplicate column name", in the message.
    return report && error.sql !== undefined ? adding(report, error.message) : (report ?? INNER);
  }
  if (error instanceof OutOfRangeError) return adding(BY_KIND[error.kind], error.detail);
  const isNewCode = error.kind === 'conversion' || error.kind === 'not-sql';
  return isNewCode && !style.modern ? INNER : BY_KIND[error.kind];
}

function adding([code, message]: Report, detail: string): Report {
  return [code, `${message} ${detail}`];
}

function isFileError(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error;
}

function fromFileError(error: unknown): RelationalError {
  if (errorCode(error) === 'EBUSY') {
    return new RelationalError(
      'other',
      `${errorMessage(error)}. Windows cannot replace or delete an open file. Close it in any other program, detach() it from other stores, and close what fileIo opened.`,
    );
  }
  const isPath = [
    'ENOENT',
    'ENOTDIR',
    'EISDIR',
    'EEXIST',
    'ENAMETOOLONG',
    'ERR_FS_EISDIR',
  ].includes(String(errorCode(error)));
  return new RelationalError(isPath ? 'path' : 'other', errorMessage(error));
}

export function notEmulated(what: string): RelationalError {
  return new RelationalError('unsupported', `${what} is not emulated. Test that part on a device.`);
}

export function systemOnly(what: string, remedy: string): RelationalError {
  return new RelationalError('system-only', `${what} is for system apps only. ${remedy}`);
}
