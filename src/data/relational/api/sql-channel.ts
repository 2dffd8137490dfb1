import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { Cursor, type CursorMode, type OpenCursors } from '../engine/cursor.js';
import type { Database, StatementReport } from '../engine/database.js';
import type { CallLane } from '../engine/call-lane.js';
import type { RelationalStores } from '../engine/relational-stores.js';
import type { Session } from '../engine/sql-session.js';
import { StoreRows } from '../engine/store-rows.js';
import type { Connection, Execution, Rows } from '../storage/connection.js';
import { RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import { droppedTableOrIndex, parseStatement, type Statement } from '../storage/statement.js';
import type { SqlValue } from '../storage/sqlite.js';
import { type AppValue, toSqlValue } from '../storage/values.js';
import { explain } from './errors.js';
import { adviseOnPragma, adviseOnQuery, adviseOnRepeating, checkExtras } from './sql-advice.js';
import type { Sql } from './sql-builder.js';

/** The way from a store's handle, or from a transaction, to its connections. */
export abstract class Channel {
  abstract readonly kind: 'store' | 'transaction';
  abstract readonly lane: CallLane;
  abstract readonly cursors: OpenCursors;

  constructor(
    readonly stores: RelationalStores,
    readonly database: Database,
    /** For such an app a device stores an empty blob as NULL. */
    readonly isLegacy: boolean,
  ) {}

  get device(): Device {
    return this.database.device;
  }

  /** Throws unless new calls are accepted. */
  abstract checkOpen(): void;
  /** Throws if writing is not allowed. */
  abstract writer(): Session;
  abstract reader(): Connection;

  /** Hands `perfStat` the time of a call. */
  protected abstract profile(report: StatementReport): void;

  execute(sql: Sql): Execution {
    return this.#write(sql, (session, statement, args) => session.execute(statement, args));
  }

  executeReturning(sql: Sql, columns: readonly string[]): Rows {
    return this.#write(sql, (session, statement, args) =>
      session.executeReturning(statement, args, columns),
    );
  }

  /** Does not throw for bad SQL: the cursor holds the failure. */
  query({ sql, args }: Sql, mode: CursorMode): Cursor {
    const connection = this.reader();
    const statement = this.#parse(sql);
    const start = this.device.scheduler.steadyClock();
    const cursor = new Cursor(mode, () => {
      // A device sorts statements by their first three letters, and needs something after them.
      if (sql.trimStart().length <= 3) {
        throw new RelationalError('not-sql', `${quote(sql)} is too short to be a query.`);
      }
      checkExtras(this.device, connection, statement);
      const query = connection.query(statement, this.#bind(args));
      return this.kind === 'store' ? new StoreRows(this.database, query, mode) : query;
    });
    this.#report({ sql, args }, start, cursor.failure);
    if (this.kind === 'store') adviseOnQuery(this.database, statement, cursor.failure);
    if (cursor.failure && mode !== 'lite') {
      this.device.hints.reportInCall(
        'rdb-query-failed',
        `A query failed, which shows only in a rowCount of -1: ${explain(cursor.failure)}`,
      );
    }
    return this.cursors.add(cursor);
  }

  #write<T>(sql: Sql, run: (session: Session, statement: Statement, args: SqlValue[]) => T): T {
    const session = this.writer();
    const statement = this.#parse(sql.sql);
    const args = this.#bind(sql.args);
    this.database.beforeWrite(session, statement, args);
    const start = this.device.scheduler.steadyClock();
    try {
      if (this.kind === 'transaction') this.#refuseDropWhileReading(session, statement);
      checkExtras(this.device, session.connection, statement);
      if (statement.verb === 'PRAGMA') adviseOnPragma(this.database, session.connection, statement);
      const result = run(session, statement, args);
      this.#report(sql, start);
      return result;
    } catch (error) {
      // One that met a lock is tried again, and would be reported each time.
      if (error instanceof RelationalError && error.sqliteCode !== SQLITE.BUSY)
        this.#report(sql, start, error);
      throw error;
    }
  }

  /** On a device, a result set that is on a row is a running statement, and SQLite then drops nothing. */
  #refuseDropWhileReading({ connection }: Session, statement: Statement): void {
    const name = droppedTableOrIndex(statement);
    if (name === undefined || !this.cursors.list().some(({ isOnRow }) => isOnRow)) return;
    const found = connection.select('SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE', [
      name,
    ]);
    if (found.rows.length > 0)
      throw sqliteError(SQLITE.LOCKED, 'database table is locked', statement.text);
  }

  #bind(args: readonly AppValue[]): SqlValue[] {
    return args.map((value) => {
      if (!this.isLegacy || !(value instanceof Uint8Array) || value.length > 0)
        return toSqlValue(value);
      this.device.hints.report(
        'rdb-empty-blob',
        'An empty Uint8Array is stored as NULL, because the app targets an API below 14 or has an FA context.',
      );
      return null;
    });
  }

  #parse(sql: string): Statement {
    const statement = parseStatement(sql);
    if (this.device.host.simulation) adviseOnRepeating(this.device, statement);
    if (statement.isFollowedByMore) {
      this.device.hints.reportInCall(
        'rdb-statements-dropped',
        `Only the first statement of ${quote(sql, 200)} runs. Make one call for each.`,
      );
    }
    return statement;
  }

  #report({ sql, summary }: Sql, start: number, failure?: RelationalError): void {
    const microseconds = Math.round((this.device.scheduler.steadyClock() - start) * 1000);
    if (this.database.executed.observed) this.profile({ sql: summary ?? [sql], microseconds });
    this.stores.executed.emit({
      sql: [sql],
      microseconds,
      bundleName: this.database.id.bundleName,
    });
    if (failure?.kind === 'sqlite') this.database.failed.emit(failure);
  }
}
