// Reads a device's databases for tools, whether or not an app has them open.
import { posix } from 'node:path';
import { quote } from '../../../base/text.js';
import { Connection, type Source } from '../storage/connection.js';
import { RelationalError } from '../storage/relational-error.js';
import type { Column } from '../storage/sqlite.js';
import type { Statement } from '../storage/statement.js';
import { type AppValue, toAppValue, toCell } from '../storage/values.js';
import type { Device } from '../../../device/device.js';
import { type DatabaseId, keyOf } from './catalog.js';
import { Database } from './database.js';
import { RelationalStores } from './relational-stores.js';
import { PLAIN } from './stored-databases.js';
import { strayDatabases } from './stray-databases.js';

export interface DatabaseInfo extends DatabaseId {
  readonly name: string;
  readonly inMemory: boolean;
  readonly encrypted: boolean;
  readonly isOpen: boolean;
  /** False while a database under the app's own key is closed. */
  readonly readable: boolean;
  /** Unknown for a database in memory, and for one that no app has opened. */
  readonly securityLevel: number | undefined;
}

export interface TableInfo {
  readonly name: string;
  readonly type: 'table' | 'view';
  readonly sql: string;
}

export interface RowPage {
  readonly columns: readonly Column[];
  readonly rows: AppValue[][];
}

/** Also those that no app has opened yet. Does not load SQLite. */
export function listDatabases(device: Device): DatabaseInfo[] {
  const stores = device.service(RelationalStores);
  const onDisk = stores.stored.catalog.entries.filter((entry) => stores.stored.exists(entry));
  const inMemory = stores.openDatabases.filter(({ source }) => source.inMemory);
  const describe = ({ bundleName, path }: DatabaseId): DatabaseInfo => {
    const entry = stores.stored.catalog.get({ bundleName, path });
    const open = stores.find({ bundleName, path });
    return {
      bundleName,
      path,
      name: posix.basename(path),
      inMemory: open?.source.inMemory ?? false,
      encrypted: entry !== undefined && entry.encryption !== 'none',
      isOpen: open !== undefined,
      readable: open !== undefined || entry?.encryption !== 'custom',
      securityLevel: entry?.securityLevel,
    };
  };
  return [
    ...[...onDisk, ...inMemory.map(({ id }) => id)].map(describe),
    ...strayDatabases(stores).map((id) => ({
      ...describe(id),
      encrypted: !id.isPlain,
      readable: id.isPlain,
    })),
  ];
}

export function listTables(device: Device, id: DatabaseId): TableInfo[] {
  return reading(device, id, (connection) =>
    connection
      .select(
        `SELECT name, type, sql FROM main.sqlite_master
         WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY name`,
      )
      .rows.map(([name, type, sql]) => ({
        name: String(name),
        type: type === 'view' ? 'view' : 'table',
        sql: String(sql),
      })),
  );
}

/** The schema version that the app has set. */
export function readVersion(device: Device, id: DatabaseId): number {
  return reading(device, id, (connection) => Number(connection.pragma('user_version')));
}

/** The rows of a query, which sees only what is committed. A long integer is a bigint. */
export function selectRows(
  device: Device,
  id: DatabaseId,
  sql: string,
  args: readonly string[] = [],
): RowPage {
  const { columns, rows } = reading(device, id, (connection) => connection.select(sql, args));
  return {
    columns,
    rows: rows.map((row) =>
      row.map((value, index) =>
        typeof value === 'bigint' && !Number.isSafeInteger(Number(value))
          ? value
          : toAppValue(toCell(value, columns[index]?.type ?? null)),
      ),
    ),
  };
}

/** Runs a statement as the app would, but never inside its transaction. Counts the changed rows. */
export function changeRows(device: Device, id: DatabaseId, statement: Statement): number {
  const stores = device.service(RelationalStores);
  const open = stores.find(id);
  const database = open ?? new Database(device, id, sourceOf(stores, id), '', false);
  try {
    database.checkIdle();
    return database.writer.execute(statement, []).changes;
  } finally {
    if (!open) database.close('The statement has run.');
  }
}

export function sourceOf(stores: RelationalStores, id: DatabaseId): Source {
  const open = stores.find(id);
  if (open) return open.source;
  if (!stores.stored.exists(id)) {
    throw new RelationalError(
      'path',
      `${quote(id.bundleName)} has no database at ${quote(id.path)}.`,
    );
  }
  return stores.stored.unlock(id, PLAIN).source;
}

/** The connections of the readings under way, by the key of a database that no app has open. */
class Readings {
  readonly connections = new Map<string, Connection>();
}

/** The readings within `read` share its connection, which is costly to open. */
export function reading<T>(device: Device, id: DatabaseId, read: (connection: Connection) => T): T {
  const stores = device.service(RelationalStores);
  const { connections } = device.kept(Readings);
  const open = stores.find(id)?.reader ?? connections.get(keyOf(id));
  if (open) return read(open);
  const connection = new Connection(sourceOf(stores, id), 'read');
  connections.set(keyOf(id), connection);
  try {
    return read(connection);
  } finally {
    connections.delete(keyOf(id));
    connection.close();
  }
}
