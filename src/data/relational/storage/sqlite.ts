// One SQLite connection. The gaps in libsql's statements are worked around here.
import { errorMessage } from '../../../base/errors.js';
import { isRecord } from '../../../base/guards.js';
import {
  closeNative,
  fetchRows,
  type NativeDatabase,
  type NativeRows,
  type NativeStatement,
  openNative,
} from './libsql.js';
import { RelationalError, SQLITE, sqliteError } from './relational-error.js';
import type { Stepper } from './row-stream.js';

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
  /** Takes one step, so a statement that gives a row would stay in progress, and never commit. */
  run(args: readonly SqlValue[]): Outcome;
  /** Runs it to its end. libsql aborts the process on text that is not UTF-8. */
  rows(args: readonly SqlValue[]): SqlValue[][];
}

const KEPT_STATEMENTS = 32;
const MAX_RUNNING = 32;

/** A connection that never waits for a lock, because waiting would stop the event loop. */
export class Sqlite {
  #database: NativeDatabase | undefined;
  /**
   * A statement holds its files open, so only this may refer to one: the stack of any error that
   * is kept would otherwise reach it through a closure.
   */
  #natives = new WeakMap<Prepared, NativeStatement>();
  /** By their SQL, the least recently used first. */
  readonly #kept = new Map<string, Prepared>();
  #newest: Prepared | undefined;
  /** The oldest first. */
  readonly #running = new Map<Stepper, NativeRows>();

  /** `location` is a path or a `file:` URI. */
  constructor(location: string, passphrase = '') {
    this.#database = openNative(location, passphrase);
  }

  get inTransaction(): boolean {
    return this.#database?.inTransaction ?? false;
  }

  get isStreaming(): boolean {
    return this.#running.size > 0;
  }

  /** Runs the emulator's own statements, never an app's. */
  exec(sql: string): void {
    translated(sql, () => this.#open().exec(sql));
  }

  prepare(sql: string): Prepared {
    const use = <T>(work: (native: NativeStatement) => T): T => this.#use(prepared, sql, work);
    let hasColumns = true;
    const prepared: Prepared = {
      columns: () => {
        const columns = hasColumns ? use((native) => native.columns()) : [];
        hasColumns = columns.length > 0;
        return columns;
      },
      run: (args) => {
        const { changes, lastInsertRowid } = use((native) => native.run(args));
        return { changes, lastRowId: Number(lastInsertRowid) };
      },
      rows: (args) => {
        // Some pragmas give rows that have no columns.
        const rows = use((native) => (native.reader ? native.raw(true) : native).all(args));
        // Alone among statements, it is still in progress after its last row.
        if (/^explain/i.test(sql)) this.#reset(prepared);
        return rows as SqlValue[][];
      },
    };
    translated(sql, () => this.#natives.set(prepared, this.#open().prepare(sql)));
    return prepared;
  }

  /**
   * Like `prepare`, but keeps the statement: libsql frees one only between turns of the event
   * loop, so a loop of Sync calls would fill the memory. A kept statement needs a value for every
   * parameter, and its column names and types may be those of an older schema. Not for a PRAGMA,
   * which acts while it is prepared.
   */
  reuse(sql: string): Prepared {
    const prepared = this.#kept.get(sql) ?? this.prepare(sql);
    if (prepared !== this.#newest) this.#keep(sql, prepared);
    return prepared;
  }

  /** Starts a SELECT, with a statement that is kept as by `reuse` once it has ended. */
  start(sql: string, args: readonly SqlValue[]): Stepper {
    const prepared = this.#kept.get(sql) ?? this.prepare(sql);
    this.#kept.delete(sql);
    const running = this.#running;
    const finish = (): void => {
      if (running.delete(stepper)) this.#keep(sql, prepared);
    };
    const stepper: Stepper = {
      get isLive() {
        return running.has(stepper);
      },
      step: (count) => {
        let rows: unknown[] = [];
        try {
          rows = this.#use(prepared, sql, () => this.#fetch(stepper, count));
          return rows as SqlValue[][];
        } finally {
          if (rows.length < count) finish();
        }
      },
      end: () => {
        if (running.has(stepper)) this.#reset(prepared);
        finish();
      },
    };
    if (running.size >= MAX_RUNNING) running.keys().next().value?.end();
    this.#use(prepared, sql, (native) => {
      running.set(stepper, native.raw(true).iterate(args) as unknown as NativeRows);
    });
    return stepper;
  }

  /** A PRAGMA can change whether a statement has columns. */
  forgetStatements(): void {
    this.#kept.clear();
    this.#newest = undefined;
  }

  endStreams(): void {
    for (const stepper of this.#running.keys()) stepper.end();
  }

  /** The file stays open until `releaseClosedFiles`, or the next garbage collection. */
  close(): void {
    const database = this.#database;
    if (!database) return;
    try {
      this.endStreams();
      if (this.inTransaction) this.exec('ROLLBACK');
    } finally {
      this.#database = undefined;
      this.#kept.clear();
      this.#natives = new WeakMap();
      closeNative(database);
    }
  }

  #open(): NativeDatabase {
    if (!this.#database) throw closed();
    return this.#database;
  }

  #keep(sql: string, prepared: Prepared): void {
    this.#kept.delete(sql);
    this.#kept.set(sql, (this.#newest = prepared));
    if (this.#kept.size <= KEPT_STATEMENTS) return;
    const [oldest = ''] = this.#kept.keys();
    this.#kept.delete(oldest);
  }

  #fetch(stepper: Stepper, count: number): unknown[] {
    const rows = this.#running.get(stepper);
    return rows ? fetchRows(rows, count) : [];
  }

  /** libsql resets a running SELECT only after `get`, which takes one more row. */
  #reset(prepared: Prepared): void {
    try {
      this.#natives.get(prepared)?.get([]);
    } catch {
      // A failure ends it too.
    }
  }

  #use<T>(prepared: Prepared, sql: string, work: (native: NativeStatement) => T): T {
    const native = this.#natives.get(prepared);
    if (!native) throw closed();
    try {
      return work(native);
    } catch (error) {
      const failure = toFailure(error, sql);
      if (failure.sqliteCode === SQLITE.BUSY) this.#endBusy(() => work(native));
      throw failure;
    }
  }

  /**
   * A write that met a lock stays in progress and blocks every later COMMIT, and libsql has no
   * reset. Running it again where writing is forbidden ends it.
   */
  #endBusy(runAgain: () => unknown): void {
    this.exec('PRAGMA query_only = 1');
    try {
      runAgain();
    } catch {
      // Failing is the point.
    }
    this.exec('PRAGMA query_only = 0');
  }
}

function closed(): RelationalError {
  return new RelationalError('closed', 'The connection is closed.');
}

function toFailure(error: unknown, sql: string): RelationalError {
  if (error instanceof RelationalError) return error;
  const code = isRecord(error) && typeof error.rawCode === 'number' ? error.rawCode : SQLITE.ERROR;
  return sqliteError(code, errorMessage(error), sql);
}

function translated(sql: string, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    throw toFailure(error, sql);
  }
}
