import { isUtf8 } from 'node:buffer';
import { longPath } from '../../../base/files.js';
import { transientFolderOf } from '../../../base/transient.js';
import { SharedIndex } from './database-files.js';
import { resolveStoredSql, withDoubleQuotedStrings } from './double-quotes.js';
import { mendStoredSql, STORED_SQL, type StoredSql } from './foreign-schema.js';
import { guarded } from './guard.js';
import { textAsHex, textFromHex } from './hex-text.js';
import { allRows, type Query, Select, smallQuery } from './query.js';
import { RelationalError, reportedAs } from './relational-error.js';
import type { Stepper } from './row-stream.js';
import { type Column, type Outcome, type Prepared, Sqlite, type SqlValue } from './sqlite.js';
import {
  changesRows,
  isKeyword,
  parseStatement,
  quoteName,
  schemaPragmaAsSelect,
  type Statement,
} from './statement.js';

/** Where a database is, and how to decrypt it. */
export interface Source {
  /** A path on this machine, or the `file:` URI of a database in memory. */
  readonly location: string;
  readonly inMemory: boolean;
  /** Empty for a plain database. */
  readonly passphrase: string;
}

/** What to tell SQLite to open. */
export function fileNameOf({ location, inMemory }: Source): string {
  return inMemory ? location : longPath(location);
}

export interface Rows {
  readonly columns: readonly Column[];
  readonly rows: SqlValue[][];
}

export interface Execution extends Outcome {
  /** The answer of a PRAGMA. */
  readonly answer?: Rows;
}

const SETTINGS = `PRAGMA foreign_keys = OFF; PRAGMA recursive_triggers = OFF;
  PRAGMA temp_store = MEMORY; PRAGMA secure_delete = ON`;
/**
 * A device waits for the disk at every commit, and empties the log every 100 pages. These settings
 * wait far less. They keep every commit through a killed process; a power cut can lose the last.
 */
const FILE_SETTINGS = `PRAGMA journal_mode = WAL;
  PRAGMA wal_autocheckpoint = 1000; PRAGMA journal_size_limit = 8388608`;
const SELECTS = ['SELECT', 'VALUES'];
const QUERIES = [...SELECTS, 'EXPLAIN'];
const KEPT_COLUMNS = 64;
const NO_CHANGE: Execution = { changes: 0, lastRowId: 0 };

/** A connection that is set up like a device's, and runs an app's SQL only past the guard. */
export class Connection {
  readonly #sqlite: Sqlite;
  readonly #index: SharedIndex | undefined;
  readonly #decoder: InstanceType<typeof TextDecoder>;
  readonly #schemas = new Set(['main']);
  /** By the SQL that `rows` has checked. */
  readonly #columns = new Map<string, readonly Column[]>();

  /** Fails if the source is not a database, or the passphrase is wrong. */
  constructor(source: Source, access: 'read' | 'write') {
    const { location, inMemory, passphrase } = source;
    const readOnly = access === 'read' && !inMemory;
    this.#index = inMemory ? undefined : new SharedIndex(location);
    const name = fileNameOf(source);
    // Escaping the whole path keeps SQLite from reading a UNC server as the URI's host.
    this.#sqlite = new Sqlite(
      readOnly ? `file:${encodeURIComponent(name)}?mode=ro` : name,
      passphrase,
    );
    try {
      const flushes = transientFolderOf(location)?.keepsFiles ? 'OFF' : 'NORMAL';
      this.exec(`${SETTINGS}; PRAGMA synchronous = ${flushes}`);
      if (!readOnly && this.pragma('page_count') === 0n) this.exec('PRAGMA auto_vacuum = FULL');
      if (!readOnly && !inMemory) this.exec(FILE_SETTINGS);
      // The first read checks the schema, and creates the log.
      this.exec('SELECT count(*) FROM sqlite_master');
      this.#decoder = new TextDecoder(String(this.pragma('encoding')), { ignoreBOM: true });
      if (this.#decoder.encoding === 'utf-8') this.#checkColumnNames();
      mendStoredSql(this.#sqlite, this.#storedSql(), access);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get inTransaction(): boolean {
    return this.#sqlite.inTransaction;
  }

  /** Whether a query has more rows to give, and so keeps this connection's view of the data. */
  get isStreaming(): boolean {
    return this.#sqlite.isStreaming;
  }

  endStreams(): void {
    this.#sqlite.endStreams();
  }

  /** Runs the emulator's own statements, unguarded. */
  exec(sql: string): void {
    this.#mendIndex();
    this.#sqlite.exec(sql);
  }

  /** Runs one statement of the emulator's own, unguarded, and returns its rows if it has any. */
  own(sql: string, args: readonly SqlValue[] = []): SqlValue[][] {
    const prepared = this.#prepare(sql);
    if (prepared.columns().length > 0) return prepared.rows(args);
    prepared.run(args);
    return [];
  }

  /** Starts a SELECT of the emulator's own, unguarded. */
  start(sql: string, args: readonly SqlValue[]): Stepper {
    this.#mendIndex();
    return this.#sqlite.start(sql, args);
  }

  columnsOf(sql: string): Column[] {
    return this.#prepare(sql).columns();
  }

  /** Decodes, in place, the text of rows that were selected through `textAsHex`. */
  decodeText(rows: SqlValue[][]): SqlValue[][] {
    return textFromHex(rows, this.#decoder);
  }

  pragma(name: string): SqlValue {
    return this.own(`PRAGMA ${name}`)[0]?.[0] ?? null;
  }

  /** Without those of SQLite and of sync. */
  tableNames(): string[] {
    return this.select(
      `SELECT name FROM main.sqlite_master WHERE type = 'table'
       AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'naturalbase_rdb_aux_*' ORDER BY name`,
    ).rows.map(([name]) => String(name));
  }

  attach(alias: string, source: Source): void {
    this.own('ATTACH ? AS ? KEY ?', [fileNameOf(source), alias, source.passphrase]);
    this.#schemas.add(alias);
  }

  detach(alias: string): void {
    this.own('DETACH ?', [alias]);
    this.#schemas.delete(alias);
  }

  /** Runs an app's statement for its effect. */
  execute(statement: Statement, args: readonly SqlValue[]): Execution {
    let sql = guarded(statement);
    if (sql === '') throw new RelationalError('other', 'The SQL holds no statement.');
    this.#mendIndex();
    if (statement.verb === 'CREATE') sql = resolveStoredSql(this.#sqlite, statement);
    return withDoubleQuotedStrings(
      sql,
      (text) => {
        const prepared = changesRows(statement)
          ? this.#sqlite.reuse(text)
          : this.#sqlite.prepare(text);
        checkArgumentCount(statement, args, args.length === statement.parameterCount);
        return this.#runToEnd(statement, text, prepared, args);
      },
      (text) => this.#prepare(text),
    );
  }

  /** Runs an app's INSERT, UPDATE or DELETE and returns `expressions` for each row it changed. */
  executeReturning(
    statement: Statement,
    args: readonly SqlValue[],
    expressions: readonly string[],
  ): Rows {
    const sql = guarded(parseStatement(`${statement.text} returning ${expressions.join()}`));
    const columns = withDoubleQuotedStrings(sql, (text) => this.#prepare(text).columns());
    const safe = `${statement.text} RETURNING ${expressions.map(textAsHex).join()}`;
    const rows = withDoubleQuotedStrings(
      guarded(parseStatement(safe)),
      (text) => reportedAs(sql, () => this.#sqlite.reuse(text).rows(args)),
      (text) => this.#prepare(text),
    );
    return { columns, rows: this.decodeText(rows) };
  }

  /** Prepares an app's query. Arguments that are left out are NULL. */
  query(statement: Statement, args: readonly SqlValue[]): Query {
    const isSelect = SELECTS.includes(statement.verb);
    const checked = guarded(statement);
    const select = schemaPragmaAsSelect(statement);
    if (select) return this.query(parseStatement(select), args);
    if (isSelect) reportedAs(checked, () => this.#refreshSchema());
    const [sql, columns] = withDoubleQuotedStrings(checked, (text) => {
      return [text, text === '' ? [] : this.#prepare(text).columns()] as const;
    });
    const isReport = statement.verb === 'PRAGMA' || statement.verb === 'EXPLAIN';
    if (columns.length === 0 || !(isSelect || isReport)) {
      throw new RelationalError(
        'not-a-query',
        'This is not a query. Run a write with execute(), which stores and transactions both have.',
      );
    }
    checkArgumentCount(statement, args, args.length <= statement.parameterCount);
    if (isReport) return smallQuery(columns, () => this.#prepare(sql).rows(args));
    const values = Array.from({ length: statement.parameterCount }, (_, at) => args[at] ?? null);
    return new Select(this, sql, values, columns);
  }

  /** Prepares and runs a query at once. */
  select(sql: string, args: readonly SqlValue[] = []): Rows {
    const query = this.query(parseStatement(sql), args);
    return { columns: query.columns, rows: allRows(query) };
  }

  /** A faster `select` for SQL that comes again and again, and whose columns cannot change. */
  rows(sql: string, args: readonly SqlValue[] = []): SqlValue[][] {
    if (this.#columns.size >= KEPT_COLUMNS) this.#columns.clear();
    const columns = this.#columns.get(sql) ?? this.query(parseStatement(sql), args).columns;
    this.#columns.set(sql, columns);
    return allRows(new Select(this, sql, args, columns));
  }

  /**
   * Moves the log into the database, and has its index forget the file. A closed connection keeps
   * the index alive until it is collected, and by then the app may have overwritten the file.
   */
  emptyLog(): void {
    if (this.pragma('main.wal_checkpoint(TRUNCATE)') === 0n) this.#index?.clear();
  }

  close(): void {
    this.#mendIndex();
    try {
      this.#sqlite.close();
    } finally {
      this.#index?.close();
    }
  }

  #mendIndex(): void {
    this.#index?.mend(this.inTransaction);
  }

  #prepare(sql: string): Prepared {
    this.#mendIndex();
    return this.#sqlite.prepare(sql);
  }

  #storedSql(): StoredSql[] {
    if (this.own(`SELECT 1 FROM (${STORED_SQL}) WHERE instr(sql, '"')`).length === 0) return [];
    return this.select(STORED_SQL).rows.map(([type, name, sql]) => ({
      type: String(type),
      name: String(name),
      sql: String(sql),
    }));
  }

  /** libsql aborts the process on the name or type of a column that is not UTF-8. */
  #checkColumnNames(): void {
    const isText = (expression: string, from: string): boolean =>
      this.own(`SELECT CAST(group_concat(${expression}) AS BLOB) FROM ${from}`).every(
        ([bytes]) => !(bytes instanceof Uint8Array) || isUtf8(bytes),
      );
    if (isText('sql', 'sqlite_master')) return;
    if (isText("c.name || ' ' || c.type", 'sqlite_master t, pragma_table_xinfo(t.name) c')) return;
    throw new RelationalError(
      'unsupported',
      'The database has a column whose name or type is not UTF-8. Make it again from SQL that is saved as UTF-8.',
    );
  }

  /** SQLite notices that another connection changed the schema when it runs, not when it prepares. */
  #refreshSchema(): void {
    this.#mendIndex();
    const tables = [...this.#schemas].map((schema) => `${quoteName(schema)}.sqlite_master`);
    this.#sqlite.reuse(`SELECT 1 FROM ${tables.join()} LIMIT 0`).rows([]);
  }

  /** Columns tell little: some pragmas give rows without any, and ALTER TABLE can have one. */
  #runToEnd(
    statement: Statement,
    text: string,
    prepared: Prepared,
    args: readonly SqlValue[],
  ): Execution {
    const columns = prepared.columns();
    if (statement.verb === 'PRAGMA') {
      this.#sqlite.forgetStatements();
      const select = schemaPragmaAsSelect(statement);
      const rows = select ? this.select(select).rows : prepared.rows(args);
      return columns.length > 0 ? { ...NO_CHANGE, answer: { columns, rows } } : NO_CHANGE;
    }
    if (columns.length === 0) return prepared.run(args);
    if (QUERIES.includes(statement.verb)) {
      for (const stream = this.query(statement, args).open(); stream.isLive;) stream.next();
      return NO_CHANGE;
    }
    // What it returns is not wanted, and could be text that libsql cannot read.
    const returning = parseStatement(text).tokens.findLast((token) =>
      isKeyword(token, 'RETURNING'),
    );
    (returning ? this.#sqlite.reuse(text.slice(0, returning.start)) : prepared).rows(args);
    const [[changes, id] = []] = this.#sqlite
      .reuse('SELECT changes(), last_insert_rowid()')
      .rows([]);
    return { changes: Number(changes), lastRowId: Number(id) };
  }
}

function checkArgumentCount(statement: Statement, args: readonly SqlValue[], fits: boolean): void {
  if (fits) return;
  const message = `The SQL has ${statement.parameterCount} placeholders, but ${args.length} values were given.`;
  throw new RelationalError('other', message, 0, statement.text);
}
