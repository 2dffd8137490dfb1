import { errorCode, errorMessage } from '../base/errors.js';

export type StorageFailure =
  /** The files are there but cannot be trusted. */
  | 'damaged'
  /** The key of an encrypted store or backup is gone. */
  | 'key-missing'
  /** Written by a later release. */
  | 'future-format'
  /** Another process holds the database. */
  | 'locked'
  /** The disk failed or is full. */
  | 'io'
  | 'closed'
  /** A backup that belongs to another kind of store. */
  | 'wrong-backup'
  /** A schema that is not valid, or a value that does not fit it. */
  | 'schema'
  | 'query'
  /** A query operand over its limit. */
  | 'query-limit';

/** A failure of the storage layer. The message names the cause and, if there is one, the remedy. */
export class StorageError extends Error {
  constructor(
    readonly kind: StorageFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function damaged(what: string, cause?: unknown): StorageError {
  return new StorageError(
    'damaged',
    `${what}. No file was changed. Move the store's folder away, which keeps it. Then put a good copy in its place, or open the store anew and fill it by restore() or sync().`,
    { cause },
  );
}

export function closedDuringRead(): StorageError {
  return new StorageError('closed', 'The store was closed or replaced during the read.');
}

export function futureFormat(path: string, found: number, known: number): StorageError {
  return new StorageError(
    'future-format',
    `${path} has format version ${found}, and this release reads up to ${known}. ` +
      'Upgrade arkdata-emulator; the data is untouched.',
  );
}

/** Sorts what the database or the file system threw into the kinds above. */
export function toStorageError(error: unknown): StorageError {
  if (error instanceof StorageError) return error;
  const root = error instanceof Error && error.cause !== undefined ? error.cause : error;
  const detail = errorMessage(root);
  switch (errorCode(root)) {
    case 'LEVEL_CORRUPTION':
      return damaged(`The store's files are damaged (${detail})`, error);
    case 'LEVEL_LOCKED':
      return new StorageError('locked', `Another process has the store open (${detail}).`);
    case 'LEVEL_DATABASE_NOT_OPEN':
    case 'LEVEL_ITERATOR_NOT_OPEN':
    case 'LEVEL_SNAPSHOT_NOT_OPEN':
      return closedDuringRead();
  }
  // LevelDB reports a read past the end of a cut-off table file in these words, and on Windows
  // with the file's name alone.
  if (/\.(ldb|sst)(: Invalid argument|: No such file|$)/.test(detail)) {
    return damaged(`One of the store's files is cut short or missing (${detail})`, error);
  }
  return new StorageError(
    'io',
    `The disk failed or is full (${detail}). Earlier writes are safe; free some space and try again.`,
    { cause: error },
  );
}
