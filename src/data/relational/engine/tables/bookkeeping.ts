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
  /** The primary key. Without one, the row id names a row. */
  readonly key: string | null;
}

/** A table that the app has set as distributed. */
export interface Marking {
  readonly table: string;
  readonly with: 'devices' | 'cloud';
  readonly shape: Shape;
  /** Names one life of the table's log. A peer that knows another has to start again. */
  readonly epoch: string;
}

/** The table that holds one peer's rows of one of the app's tables. */
export interface Copy {
  readonly name: string;
  readonly table: string;
  readonly peer: { readonly uuid: string; readonly name: string };
  readonly epoch: string;
  /** Where the peer's log stood when the copy began, so no earlier removal concerns it. */
  readonly start: number;
  /** How far the peer's log has been received, for each filter. */
  readonly received: Readonly<Record<string, number>>;
}

interface Kinds {
  marking: Marking;
  copy: Copy;
}

export function hasTable(connection: Connection, name: string): boolean {
  const sql = `SELECT 1 FROM main.sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE`;
  return connection.select(sql, [name]).rows.length > 0;
}

export function entriesOf<K extends keyof Kinds>(
  connection: Connection,
  kind: K,
  name?: string,
): Kinds[K][] {
  if (!hasTable(connection, METADATA)) return [];
  const sql = `SELECT value FROM main.${METADATA} WHERE kind = ? AND name = coalesce(?, name) ORDER BY name`;
  return connection
    .select(sql, [kind, name ?? null])
    .rows.map(([value]) => JSON.parse(String(value)) as Kinds[K]);
}

/** Without `entry`, forgets the name. */
export function setEntry<K extends keyof Kinds>(
  connection: Connection,
  kind: K,
  name: string,
  entry?: Kinds[K],
): void {
  connection.exec(
    `CREATE TABLE IF NOT EXISTS main.${METADATA}(kind, name COLLATE NOCASE, value, PRIMARY KEY (kind, name))`,
  );
  if (entry)
    connection.own(`REPLACE INTO main.${METADATA} VALUES (?, ?, ?)`, [
      kind,
      name,
      JSON.stringify(entry),
    ]);
  else connection.own(`DELETE FROM main.${METADATA} WHERE kind = ? AND name = ?`, [kind, name]);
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
