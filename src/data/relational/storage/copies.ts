import { Connection, fileNameOf, type Source } from './connection.js';
import { removeDatabase } from './database-files.js';
import { SQLITE, sqliteError } from './relational-error.js';
import { Sqlite } from './sqlite.js';
import { quoteText } from './statement.js';

export function fileSource(location: string, passphrase: string): Source {
  return { location, inMemory: false, passphrase };
}

/** Writes what is committed in `source` to the empty database `target`, under target's key. */
export function copyDatabase(source: Source, target: Source): void {
  const connection = new Connection(source, 'read');
  try {
    connection.own('VACUUM INTO ?', [fileNameOf(target)]);
  } catch (error) {
    if (!target.inMemory) removeDatabase(target.location);
    throw error;
  } finally {
    connection.close();
  }
  if (target.passphrase !== source.passphrase) rekey(target, source.passphrase);
}

function rekey(target: Source, oldPassphrase: string): void {
  const sqlite = new Sqlite(fileNameOf(target), oldPassphrase);
  try {
    sqlite.prepare(`PRAGMA rekey = ${quoteText(target.passphrase)}`).rows([]);
  } finally {
    sqlite.close();
  }
}

/** Gives the names of the tables. */
export function checkIntegrity(source: Source): string[] {
  const connection = new Connection(source, 'read');
  try {
    if (connection.pragma('page_count') === 0n)
      throw sqliteError(SQLITE.NOTADB, 'the file is empty');
    const [verdict] = connection.select('SELECT * FROM pragma_integrity_check(1)').rows[0] ?? [];
    if (verdict !== 'ok') throw sqliteError(SQLITE.CORRUPT, String(verdict));
    return connection.tableNames();
  } finally {
    connection.close();
  }
}
