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
