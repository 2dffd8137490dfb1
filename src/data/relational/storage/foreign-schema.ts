// A database made elsewhere can have views and triggers with double-quoted strings. A device runs
// them, and libsql does not.
import { resolveStoredSql, useOf } from './double-quotes.js';
import { hasSqliteCode, RelationalError, SQLITE } from './relational-error.js';
import type { Sqlite } from './sqlite.js';
import { parseStatement, quoteName } from './statement.js';

/** A view or a trigger. */
export interface StoredSql {
  readonly type: string;
  readonly name: string;
  readonly sql: string;
}

export const STORED_SQL = `SELECT type, name, sql FROM main.sqlite_master
  WHERE type IN ('view', 'trigger') ORDER BY type DESC, rowid`;

/**
 * Makes them again with single quotes, if any needs that. A connection that cannot write gets
 * temporary views of the same names instead.
 */
export function mendStoredSql(
  sqlite: Sqlite,
  objects: readonly StoredSql[],
  access: 'read' | 'write',
): void {
  const wanted = objects.filter(({ type }) => access === 'write' || type === 'view');
  if (!wanted.some((object) => failsOverQuotes(sqlite, object))) return;
  // Text that was not UTF-8 cannot be written back as it was.
  if (wanted.some(({ sql }) => sql.includes('\ufffd'))) return;
  sqlite.exec('SAVEPOINT arkdata_mend');
  try {
    remake(sqlite, wanted, access === 'write' ? 'main' : 'temp');
  } catch (error) {
    // The schema stays as it is, and whatever uses that part of it says what is wrong.
    if (sqlite.inTransaction) sqlite.exec('ROLLBACK TO arkdata_mend');
    if (!(error instanceof RelationalError)) throw error;
  } finally {
    if (sqlite.inTransaction) sqlite.exec('RELEASE arkdata_mend');
  }
}

function failsOverQuotes(sqlite: Sqlite, { sql }: StoredSql): boolean {
  if (!sql.includes('"')) return false;
  const statement = parseStatement(sql);
  try {
    sqlite.prepare(useOf(sqlite, statement));
    return false;
  } catch (error) {
    const isString = (message: string): boolean =>
      statement.tokens.some(
        ({ text, value }) => text.startsWith('"') && message.endsWith(`no such column: ${value}`),
      );
    return hasSqliteCode(error, SQLITE.ERROR) && isString(error.message);
  }
}

/** One at a time, so that a failure belongs to the newest. A view may use one that comes later. */
function remake(sqlite: Sqlite, objects: readonly StoredSql[], schema: 'main' | 'temp'): void {
  const run = (sql: string): unknown => sqlite.prepare(sql).run([]);
  const drop = ({ type, name }: StoredSql): unknown =>
    run(`DROP ${type} IF EXISTS ${schema}.${quoteName(name)}`);
  const create = (object: StoredSql): StoredSql => {
    drop(object);
    const sql = resolveStoredSql(sqlite, parseStatement(object.sql));
    run(sql);
    return { ...object, sql };
  };
  objects.forEach(drop);
  let views = objects
    .filter(({ type }) => type === 'view')
    .map((view) => (schema === 'temp' ? { ...view, sql: view.sql.replace(' ', ' TEMP ') } : view))
    .map(create);
  for (let isChanging = true; isChanging;) {
    const before = views;
    views = views.map(create);
    isChanging = views.some(({ sql }, index) => sql !== before[index]?.sql);
  }
  objects.filter(({ type }) => type === 'trigger').forEach(create);
}
