import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Database from 'libsql';
import { linked } from '../linked.js';
import { CREATE_TABLE } from '../support.js';

/** libsql 0.5.29 frees a handle twice unless a statement outlives its database. */
const statements = [];

/** Returns the database, and then each of `queries`, prepared. */
function openWith(dir, createTable, ...queries) {
  const db = new Database(join(dir, 'bench.db'));
  db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; ${createTable}`);
  const prepared = queries.map((sql) => db.prepare(sql));
  statements.push(...prepared);
  return [db, ...prepared];
}

/**
 * A KV store that survives a kill and wakes no thread, so its figures do not depend on how fast a
 * host does that. Like a device's calls, its own complete in a later turn.
 */
export function open(dir) {
  const [db, put, get, scan] = openWith(
    dir,
    'CREATE TABLE kv (key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID',
    'INSERT OR REPLACE INTO kv VALUES (?, ?)',
    'SELECT value FROM kv WHERE key = ?',
    'SELECT key, value FROM kv WHERE key >= ? AND key < ?',
  );
  const putAll = db.transaction((pairs) => pairs.forEach((pair) => put.run(...pair)));
  return {
    put: (key, value) => nextTurn(put.run(key, value)),
    batchOf: (pairs) => pairs,
    putBatch: (pairs) => nextTurn(putAll(pairs)),
    get: (key) => nextTurn(get.get(key)?.value),
    scan: (prefix) => nextTurn(scan.all(prefix, `${prefix}\uffff`)),
    close: () => db.close(),
  };
}

export const openLinked = linked(open);

export function openTable(dir) {
  const [db, insert, select] = openWith(
    dir,
    CREATE_TABLE,
    'INSERT INTO note (name, text) VALUES (?, ?)',
    'SELECT id, name, text FROM note',
  );
  return {
    insert: (name, text) => insert.run(name, text),
    walk: () => select.all().reduce((bytes, { text }) => bytes + text.length, 0),
    close: () => db.close(),
  };
}
