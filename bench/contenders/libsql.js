import { join } from 'node:path';
import Database from 'libsql';
import { CREATE_TABLE } from '../support.js';

/** libsql 0.5.29 frees a handle twice unless a statement outlives its database. */
const statements = [];

export function openTable(dir) {
  const db = new Database(join(dir, 'bench.db'));
  db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; ${CREATE_TABLE}`);
  const insert = db.prepare('INSERT INTO note (name, text) VALUES (?, ?)');
  const select = db.prepare('SELECT id, name, text FROM note');
  statements.push(insert, select);
  return {
    insert: (name, text) => insert.run(name, text),
    walk: () => select.all().reduce((bytes, { text }) => bytes + text.length, 0),
    close: () => db.close(),
  };
}
