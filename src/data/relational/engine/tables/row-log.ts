// Each distributed table has a log with one entry for each key: when it last changed, and whether
// it still has a row. Triggers keep the log, so it sees every write and rolls back with it.
import type { Connection } from '../../storage/connection.js';
import { quoteName } from '../../storage/statement.js';
import { atomically, hasTable, type Marking, PREFIX } from './bookkeeping.js';
import { keepRowIds, keyOf } from './shapes.js';

const EVENTS = ['INSERT', 'UPDATE', 'DELETE'] as const;

/** Microseconds. Following the clock keeps new entries above those that a restore has undone. */
const NOW = `CAST((julianday('now') - 2440587.5) * 86400000000 AS INTEGER)`;

export function logOf(table: string): string {
  return quoteName(`${PREFIX}${table}_log`);
}

function nextIn(log: string): string {
  return `max(${NOW}, (SELECT coalesce(max(sequence), 0) + 1 FROM ${log}))`;
}

/** False once the table has been dropped or renamed. */
export function isLogged(connection: Connection, table: string): boolean {
  const { rows } = connection.select(
    `SELECT 1 FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE AND name GLOB '${PREFIX}*'`,
    [table],
  );
  return rows.length >= EVENTS.length && hasTable(connection, `${PREFIX}${table}_log`);
}

/** Starts a new log, which covers the rows that exist. */
export function startLog(connection: Connection, { table, shape }: Marking): void {
  const [log, key] = [logOf(table), keyOf(shape)];
  // No statement here can meet a conflict, since the app's OR IGNORE would apply to it too.
  const touch = (row: string, alive: number): string =>
    `UPDATE ${log} SET sequence = ${nextIn(log)}, alive = ${alive} WHERE key = +${row}.${key};
     INSERT INTO ${log} SELECT ${nextIn(log)}, ${row}.${key}, ${alive}
     WHERE ${row}.${key} IS NOT NULL AND NOT EXISTS (SELECT 1 FROM ${log} WHERE key = +${row}.${key});`;
  const bodies = {
    INSERT: touch('NEW', 1),
    UPDATE: touch('OLD', 0) + touch('NEW', 1),
    DELETE: touch('OLD', 0),
  };
  connection.own(`DROP TABLE IF EXISTS main.${log}`);
  connection.own(`CREATE TABLE main.${log}(sequence INTEGER PRIMARY KEY, key UNIQUE, alive)`);
  connection.own(
    `INSERT INTO main.${log} SELECT ${NOW} + row_number() OVER (), ${key}, 1
     FROM main.${quoteName(table)} WHERE ${key} IS NOT NULL`,
  );
  for (const event of EVENTS) {
    const trigger = `main.${quoteName(`${PREFIX}${table}_on_${event.toLowerCase()}`)}`;
    connection.own(`DROP TRIGGER IF EXISTS ${trigger}`);
    connection.own(
      `CREATE TRIGGER ${trigger} AFTER ${event} ON ${quoteName(table)} BEGIN ${bodies[event]} END`,
    );
  }
  const index = `${PREFIX}${table}_row_ids`;
  connection.own(`DROP INDEX IF EXISTS main.${quoteName(index)}`);
  if (shape.key === null) keepRowIds(connection, table, index);
}

/** A row that a REPLACE pushes out through a UNIQUE column fires no trigger. */
export function hasUnloggedRemovals(connection: Connection, { table, shape }: Marking): boolean {
  const sql = `SELECT (SELECT count(*) FROM main.${logOf(table)} WHERE alive) > (SELECT count(${keyOf(shape)}) FROM main.${quoteName(table)})`;
  return connection.select(sql).rows[0]?.[0] === 1n;
}

export function logRemovals(connection: Connection, { table, shape }: Marking): void {
  const log = `main.${logOf(table)}`;
  atomically(connection, () => {
    const { rows } = connection.select(
      `SELECT sequence FROM ${log} log WHERE alive AND NOT EXISTS (SELECT 1 FROM main.${quoteName(table)} own
       WHERE own.${keyOf(shape)} = log.key AND +log.key = own.${keyOf(shape)} COLLATE BINARY)`,
    );
    for (const row of rows)
      connection.own(
        `UPDATE ${log} SET sequence = ${nextIn(log)}, alive = 0 WHERE sequence = ?`,
        row,
      );
  });
}
