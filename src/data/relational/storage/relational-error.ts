export type RelationalFailure =
  /** SQLite's own failure; see `sqliteCode`. */
  | 'sqlite'
  /** Nothing more specific fits. */
  | 'other'
  | 'parameter'
  | 'invalid-argument'
  | 'unsupported'
  | 'system-only'
  | 'path'
  | 'closed'
  | 'no-connection'
  | 'alias-taken'
  | 'config-changed'
  | 'key-lost'
  | 'not-a-query'
  | 'not-sql'
  | 'not-executable'
  | 'wal-too-large'
  | 'row-range'
  | 'column-range'
  | 'conversion'
  | 'stage-only'
  | 'data-group';

/** SQLite's primary result codes, as far as they are told apart here. */
export const SQLITE = {
  ERROR: 1,
  BUSY: 5,
  LOCKED: 6,
  CORRUPT: 11,
  CANTOPEN: 14,
  NOTADB: 26,
} as const;

/** A failure of the relational store. The message names the cause and the remedy. */
export class RelationalError extends Error {
  /** For a message in SQLite's words, which name only the cause. */
  remedy: string | undefined;

  constructor(
    readonly kind: RelationalFailure,
    message: string,
    /** SQLite's extended result code, or 0. */
    readonly extendedCode = 0,
    /** The statement that failed, if one did. */
    readonly sql?: string,
  ) {
    super(message);
  }

  get sqliteCode(): number {
    return this.extendedCode & 0xff;
  }
}

/** A row or column that is not there. A device adds `detail` to its message. */
export class OutOfRangeError extends RelationalError {
  constructor(
    kind: 'row-range' | 'column-range',
    readonly detail: string,
    message: string,
  ) {
    super(kind, message);
  }
}

export function sqliteError(code: number, message: string, sql?: string): RelationalError {
  return new RelationalError('sqlite', message, code, sql);
}

export function hasSqliteCode(error: unknown, ...codes: number[]): error is RelationalError {
  return error instanceof RelationalError && codes.includes(error.sqliteCode);
}

export function isCorruption(error: unknown): error is RelationalError {
  return hasSqliteCode(error, SQLITE.CORRUPT, SQLITE.NOTADB);
}

/** Has a failure name the app's statement, not the one that was wrapped around it. */
export function reportedAs<T>(sql: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RelationalError) || error.sql === undefined) throw error;
    throw sqliteError(error.extendedCode, error.message, sql);
  }
}
