// SQL that succeeds, but does not do what its author will think, here or on a device.
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { Database } from '../engine/database.js';
import type { Connection } from '../storage/connection.js';
import { findExtra } from '../storage/extras.js';
import { type RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import { nameAt, type Statement } from '../storage/statement.js';

const OF_CONNECTION = /^(last_insert_rowid|changes|total_changes)$/i;

/** Refuses under `behaviour: 'device'` what only the emulator's SQLite can run. */
export function checkExtras(device: Device, connection: Connection, statement: Statement): void {
  if (device.documented && device.hints.hasSaid('sql-extras')) return;
  const extra = findExtra(connection, statement);
  if (!extra) return;
  if (device.documented || extra.failure === undefined) {
    return device.hints.reliesOn('sql-extras', `${quote(statement.text, 200)} uses ${extra.name}.`);
  }
  const error = sqliteError(SQLITE.ERROR, extra.failure, statement.text);
  error.remedy = `A device's SQLite lacks ${extra.name}.`;
  throw error;
}

const UNREPEATABLE =
  /\b(random(blob)?\s*\(|current_(timestamp|date|time)\b|(date|time|datetime|julianday|unixepoch)\s*\(\s*\)|strftime\s*\(\s*''\s*\))|'now'/i;

/** SQLite has a clock and a source of random values of its own. */
export function adviseOnRepeating(device: Device, { text }: Statement): void {
  const bare = text.replace(/'[^']*'/g, (literal) => (/^'now'$/i.test(literal) ? literal : "''"));
  const used = UNREPEATABLE.exec(bare)?.[0].replace(/\($/, '()');
  if (!used) return;
  device.hints.report(
    'not-repeatable',
    `In SQL, ${used} follows neither simulated time nor the seed, so this run may not repeat. Bind a value from Date.now() or Math.random() in its place.`,
  );
}

/** A query on a store runs on a connection that has written nothing. */
export function adviseOnQuery(
  database: Database,
  { tokens }: Statement,
  failure: RelationalError | undefined,
): void {
  if (!database.hasReaders) return;
  const { hints } = database.device;
  const call = tokens.find(
    ({ text }, index) => tokens[index + 1]?.text === '(' && OF_CONNECTION.test(text),
  );
  if (call) {
    hints.report(
      'rdb-other-connection',
      `${call.text}() is always 0 in a query on a store, which runs on a connection that only reads. Use what insert() or execute() returns.`,
    );
  }
  const uncommitted = database.uncommittedTables.find((table) =>
    tokens.some(
      ({ kind, value }) => kind !== 'string' && value.toLowerCase() === table.toLowerCase(),
    ),
  );
  if (uncommitted) {
    hints.report(
      'rdb-other-connection',
      `A query does not see what was written to ${quote(uncommitted)} since beginTransaction(), until commit(). The queries of createTransaction() see its writes.`,
    );
  }
  const missing = /^no such table: (?:temp\.)?(.*)$/.exec(failure?.message ?? '')?.[1];
  if (failure && missing && database.hasTemporaryTable(missing)) {
    failure.remedy =
      'A temporary table exists only on the connection that writes. Make and query it in one createTransaction(), or use an ordinary table.';
  }
}

/** Call before a PRAGMA runs. */
export function adviseOnPragma(
  database: Database,
  connection: Connection,
  { tokens }: Statement,
): void {
  const { hints } = database.device;
  const name = nameAt(tokens, 1).toLowerCase();
  const sign = tokens.findIndex(({ text }) => text === '=' || text === '(');
  if (sign === -1) return;
  const value = tokens[sign + 1];
  if (name === 'journal_mode' && database.hasReaders && value?.value.toLowerCase() !== 'wal') {
    hints.report(
      'rdb-journal-mode',
      'A store cannot leave WAL mode while it has connections open for its queries, which on a device is always. Leave PRAGMA journal_mode out.',
    );
  }
  if (name === 'foreign_keys' && connection.inTransaction) {
    hints.report(
      'rdb-foreign-keys',
      'PRAGMA foreign_keys has no effect inside a transaction. Set it on the store, and then use beginTransaction().',
    );
  }
}

/** Call when a transaction has got its own connection. */
export function adviseOnTransaction({ device, writer, name }: Database): void {
  if (writer.connection.pragma('foreign_keys') !== 1n) return;
  device.hints.report(
    'rdb-foreign-keys',
    `PRAGMA foreign_keys = ON holds only for the store's own connection, so createTransaction() on ${quote(name)} neither checks foreign keys nor cascades. Use beginTransaction() where they matter.`,
  );
}
