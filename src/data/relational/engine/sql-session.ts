import { ChangeLog, type TableChanges } from '../storage/change-log.js';
import type { Connection, Execution, Rows } from '../storage/connection.js';
import { RelationalError } from '../storage/relational-error.js';
import type { SqlValue } from '../storage/sqlite.js';
import { changesRows, type Statement } from '../storage/statement.js';

export interface SessionObserver {
  /** Whether anyone wants to know which rows changed. */
  wantsRows(): boolean;
  committed(tables: string[], rows: TableChanges[]): void;
}

export type TransactionMode = 'DEFERRED' | 'IMMEDIATE' | 'EXCLUSIVE';

const SCHEMA_VERBS = ['CREATE', 'ALTER', 'DROP'];

/** A writing connection: its nested transactions, and what it has changed but not committed. */
export class Session {
  readonly #changedTables = new Set<string>();
  #hasChanges = false;
  #log: ChangeLog | undefined;
  #depth = 0;

  constructor(
    readonly connection: Connection,
    private readonly observer: SessionObserver,
  ) {}

  get changedTables(): string[] {
    return [...this.#changedTables];
  }

  execute(statement: Statement, args: readonly SqlValue[]): Execution {
    return this.#write(
      statement,
      () => this.connection.execute(statement, args),
      ({ changes }) => changes > 0,
    );
  }

  executeReturning(
    statement: Statement,
    args: readonly SqlValue[],
    columns: readonly string[],
  ): Rows {
    return this.#write(
      statement,
      () => this.connection.executeReturning(statement, args, columns),
      ({ rows }) => rows.length > 0,
    );
  }

  begin(mode: TransactionMode): void {
    const depth = this.#openLevels();
    this.connection.exec(depth === 0 ? `BEGIN ${mode}` : `SAVEPOINT arkdata_${depth}`);
    this.#depth = depth + 1;
  }

  /** Does nothing outside a transaction. */
  commit(): void {
    const depth = this.#openLevels() - 1;
    if (depth < 0) return;
    this.connection.exec(depth === 0 ? 'COMMIT' : `RELEASE arkdata_${depth}`);
    this.#depth = depth;
    this.#announce();
  }

  rollBack(): void {
    const depth = this.#openLevels() - 1;
    if (depth < 0) {
      throw new RelationalError(
        'other',
        'There is no transaction to roll back: none was begun, or it has ended already.',
      );
    }
    const savepoint = `arkdata_${depth}`;
    this.connection.exec(
      depth === 0 ? 'ROLLBACK' : `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}`,
    );
    this.#depth = depth;
    if (depth === 0) this.#forget();
  }

  /** SQLite itself ends a transaction on some errors, such as under ON_CONFLICT_ROLLBACK. */
  #openLevels(): number {
    return this.connection.inTransaction ? Math.max(this.#depth, 1) : 0;
  }

  #write<T>(statement: Statement, run: () => T, hasChangedRows: (result: T) => boolean): T {
    const changesSchema = SCHEMA_VERBS.includes(statement.verb);
    this.#watchRows(changesSchema);
    let result: T;
    try {
      result = run();
    } catch (error) {
      if (!this.connection.inTransaction) this.#forget();
      throw error;
    }
    if (statement.verb === 'ROLLBACK' && !this.connection.inTransaction) this.#forget();
    const table = statement.target;
    if (changesSchema || (changesRows(statement) && hasChangedRows(result))) {
      this.#hasChanges = true;
      if (table !== undefined) this.#changedTables.add(table);
    }
    this.#announce();
    return result;
  }

  #watchRows(changesSchema: boolean): void {
    if (this.observer.wantsRows()) this.#log ??= new ChangeLog(this.connection);
    if (changesSchema) this.#log?.unwatch();
    else this.#log?.watch();
  }

  #announce(): void {
    if (!this.#hasChanges || this.connection.inTransaction) return;
    const tables = this.changedTables;
    this.#forget();
    this.observer.committed(tables, this.#log?.take() ?? []);
  }

  #forget(): void {
    this.#hasChanges = false;
    this.#changedTables.clear();
  }
}
