import type { Connection } from './connection.js';
import { quoteName, quoteText } from './statement.js';

export type RowKey = string | number;

/** The rows of one table that a transaction changed, by primary key or else by row id. */
export interface TableChanges {
  readonly table: string;
  readonly inserted: RowKey[];
  readonly updated: RowKey[];
  readonly deleted: RowKey[];
}

const EVENTS = [
  ['INSERT', 'NEW', 'inserted'],
  ['UPDATE', 'NEW', 'updated'],
  ['DELETE', 'OLD', 'deleted'],
] as const;

/** Records changed rows with temporary triggers, so that what is rolled back is never reported. */
export class ChangeLog {
  #schemaVersion = '';

  constructor(private readonly connection: Connection) {}

  /** Call before each write: tables come and go, and a rollback can take the triggers with it. */
  watch(): void {
    if (this.#currentVersion() === this.#schemaVersion) return;
    this.unwatch();
    this.connection.exec('CREATE TEMP TABLE IF NOT EXISTS arkdata_changes(name, event, key)');
    const tables = this.connection.select(
      `SELECT name, wr FROM pragma_table_list
       WHERE schema = 'main' AND type = 'table' AND name NOT GLOB 'sqlite_*'
       AND name NOT GLOB 'naturalbase_rdb_aux_*'`,
    );
    tables.rows.forEach(([name, withoutRowId], index) => {
      this.#watchTable(String(name), withoutRowId === 1n, index);
    });
    this.#schemaVersion = this.#currentVersion();
  }

  unwatch(): void {
    const triggers = this.connection.select(
      `SELECT name FROM sqlite_temp_master WHERE type = 'trigger' AND name GLOB 'arkdata_change_*'`,
    );
    for (const [name] of triggers.rows) {
      this.connection.own(`DROP TRIGGER temp.${quoteName(String(name))}`);
    }
  }

  /** What was committed since the last call. */
  take(): TableChanges[] {
    this.connection.exec('CREATE TEMP TABLE IF NOT EXISTS arkdata_changes(name, event, key)');
    const { rows } = this.connection.select('SELECT * FROM temp.arkdata_changes ORDER BY rowid');
    this.connection.exec('DELETE FROM temp.arkdata_changes');
    const byTable = new Map<string, TableChanges>();
    for (const [name, event, key] of rows) {
      const table = String(name);
      const changes = byTable.get(table) ?? { table, inserted: [], updated: [], deleted: [] };
      byTable.set(table, changes);
      changes[event as (typeof EVENTS)[number][2]].push(
        typeof key === 'string' ? key : Number(key),
      );
    }
    return [...byTable.values()];
  }

  #watchTable(table: string, withoutRowId: boolean, index: number): void {
    const keys = this.connection.select(
      `SELECT name FROM pragma_table_info(?, 'main') WHERE pk > 0 ORDER BY pk`,
      [table],
    ).rows;
    const key = keys.length === 1 || withoutRowId ? quoteName(String(keys[0]?.[0])) : '_rowid_';
    for (const [event, row, list] of EVENTS) {
      this.connection.own(
        `CREATE TEMP TRIGGER arkdata_change_${index}_${list} AFTER ${event} ON main.${quoteName(table)}
         BEGIN INSERT INTO arkdata_changes VALUES (${quoteText(table)}, '${list}', ${row}.${key}); END`,
      );
    }
  }

  #currentVersion(): string {
    return ['main', 'temp'].map((name) => this.connection.pragma(`${name}.schema_version`)).join();
  }
}
