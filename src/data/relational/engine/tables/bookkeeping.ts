// What sync keeps inside the app's own database, so that backups and snapshots hold it too.
// A stored format: see docs/reference/distributed-tables.md.
import type { Connection } from '../../storage/connection.js';

/** A device starts the names of its own tables with this. */
export const PREFIX = 'naturalbase_rdb_aux_';
export const METADATA = `${PREFIX}metadata`;

export interface ColumnShape {
  readonly name: string;
  /** As declared, in upper case. */
  readonly type: string;
  readonly notNull: boolean;
  /** The SQL of its default value. */
  readonly fallback: string | null;
}

export interface Shape {
  readonly columns: readonly ColumnShape[];
  /** The primary key, if there is one. */
  readonly key: string | null;
}

/** A table that the app has set as distributed. */
export interface Marking {
  readonly table: string;
  readonly with: 'devices' | 'cloud';
  readonly shape: Shape;
}

/** The table that holds one peer's rows of one of the app's tables. */
export interface Copy {
  readonly name: string;
  readonly table: string;
  readonly peer: { readonly uuid: string; readonly name: string };
  /** The columns that the peer sends. Format 2 has neither this nor the next. */
  readonly columns?: readonly string[];
  /** The peer's key is declared INTEGER, but is not its row id. */
  readonly hasLooseKey?: boolean;
}

interface Kinds {
  marking: Marking;
  copy: Copy;
}

export function hasTable(connection: Connection, name: string): boolean {
  const sql = `SELECT 1 FROM main.sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE`;
  return connection.rows(sql, [name]).length > 0;
}

export function entriesOf<K extends keyof Kinds>(
  connection: Connection,
  kind: K,
  name?: string,
): Kinds[K][] {
  if (!hasTable(connection, METADATA)) return [];
  const sql = `SELECT value FROM main.${METADATA} WHERE kind = ? AND name = coalesce(?, name) ORDER BY name`;
  return connection
    .rows(sql, [kind, name ?? null])
    .map(([value]) => JSON.parse(String(value)) as Kinds[K]);
}

export function setEntry<K extends keyof Kinds>(
  connection: Connection,
  kind: K,
  name: string,
  entry: Kinds[K],
): void {
  connection.exec(
    `CREATE TABLE IF NOT EXISTS main.${METADATA}(kind, name COLLATE NOCASE, value, PRIMARY KEY (kind, name))`,
  );
  connection.own(`REPLACE INTO main.${METADATA} VALUES (?, ?, ?)`, [
    kind,
    name,
    JSON.stringify(entry),
  ]);
}

/** All of `work` or none. The connection must not be in a transaction. */
export function atomically<T>(connection: Connection, work: () => T): T {
  connection.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    connection.exec('COMMIT');
    return result;
  } finally {
    if (connection.inTransaction) connection.exec('ROLLBACK');
  }
}
