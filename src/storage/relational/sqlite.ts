// The only module that knows libsql. Its gaps are worked around here.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type Libsql from 'libsql';
import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { nextTurn } from '../../base/time.js';
import { RelationalError, SQLITE, sqliteError } from './relational-error.js';

/** SQLite's storage classes. An integer is a bigint. libsql aborts the process on anything else. */
export type SqlValue = null | bigint | number | string | Uint8Array;

export interface Column {
  readonly name: string;
  /** The type in the table's definition; `null` for an expression. */
  readonly type: string | null;
}

export interface Outcome {
  readonly changes: number;
  readonly lastRowId: number;
}

export interface Prepared {
  columns(): Column[];
  /** For a statement without columns; any other would stay in progress. */
  run(args: readonly SqlValue[]): Outcome;
  /** For a statement with columns. libsql aborts the process on text that is not UTF-8. */
  rows(args: readonly SqlValue[]): SqlValue[][];
}

const KEPT_STATEMENTS = 32;

/** A connection that never waits for a lock, because waiting would stop the event loop. */
export class Sqlite {
  #database: Libsql.Database | undefined;
  /** By their SQL, the least recently used first. */
  readonly #kept = new Map<string, Prepared>();

  /** `location` is a path or a `file:` URI. */
  constructor(location: string, passphrase = '') {
    const Database = createRequire(import.meta.url)('libsql') as typeof Libsql;
    try {
      const options = { timeout: 0, encryptionKey: passphrase };
      this.#database = new Database(location, options).defaultSafeIntegers(true);
    } catch (error) {
      throw sqliteError(SQLITE.CANTOPEN, errorMessage(error));
    }
  }

  get inTransaction(): boolean {
    return this.#database?.inTransaction ?? false;
  }

  /** Runs the emulator's own statements, never an app's. */
  exec(sql: string): void {
    translated(sql, () => this.#open().exec(sql));
  }

  prepare(sql: string): Prepared {
    const statement = translated(sql, () => this.#open().prepare(sql));
    const step = <T>(work: () => T): T => translated(sql, () => this.#resettingIfBusy(work));
    return {
      columns: () => statement.columns(),
      run: (args) => {
        const { changes, lastInsertRowid } = step(() => statement.run(args));
        return { changes, lastRowId: Number(lastInsertRowid) };
      },
      rows: (args) => step(() => statement.raw(true).all(args) as SqlValue[][]),
    };
  }

  /**
   * Like `prepare`, but keeps the statement: libsql frees one only between turns of the event
   * loop, so a loop of Sync calls would fill the memory. A kept statement needs a value for every
   * parameter, and its column names and types may be those of an older schema. Not for a PRAGMA,
   * which acts while it is prepared.
   */
  reuse(sql: string): Prepared {
    const prepared = this.#kept.get(sql) ?? this.prepare(sql);
    this.#kept.delete(sql);
    this.#kept.set(sql, prepared);
    const [oldest = ''] = this.#kept.keys();
    if (this.#kept.size > KEPT_STATEMENTS) this.#kept.delete(oldest);
    return prepared;
  }

  /** The file stays open until `releaseClosedFiles`, or the next garbage collection. */
  close(): void {
    if (this.inTransaction) this.exec('ROLLBACK');
    if (this.#database) hasLingeringFiles = true;
    this.#kept.clear();
    this.#database?.close();
    this.#database = undefined;
  }

  #open(): Libsql.Database {
    if (!this.#database) throw new RelationalError('closed', 'The connection is closed.');
    return this.#database;
  }

  /**
   * A write that met a lock stays in progress and blocks every later COMMIT, and libsql has no
   * reset. Running it again where writing is forbidden ends it.
   */
  #resettingIfBusy<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if ((resultCodeOf(error) & 0xff) !== SQLITE.BUSY) throw error;
      this.exec('PRAGMA query_only = 1');
      try {
        work();
      } catch {
        // Failing is the point.
      }
      this.exec('PRAGMA query_only = 0');
      throw error;
    }
  }
}

function resultCodeOf(error: unknown): number {
  return isRecord(error) && typeof error.rawCode === 'number' ? error.rawCode : SQLITE.ERROR;
}

function translated<T>(sql: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RelationalError) throw error;
    throw sqliteError(resultCodeOf(error), errorMessage(error), sql);
  }
}

let hasLingeringFiles = false;
let collectGarbage: (() => void) | undefined;

/**
 * libsql cannot finalise a statement, so a closed connection keeps its files until its statements
 * are collected. This collects them, so that the files can be copied, replaced or removed.
 */
export async function releaseClosedFiles(): Promise<void> {
  await nextTurn();
  if (hasLingeringFiles) {
    hasLingeringFiles = false;
    collectGarbage ??= exposeCollector();
    collectGarbage();
  }
  // Node runs native finalisers in a later turn.
  await nextTurn();
  await nextTurn();
}

function exposeCollector(): () => void {
  const { gc } = globalThis;
  if (gc) return () => gc();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  setFlagsFromString('--no-expose-gc');
  return collect;
}
