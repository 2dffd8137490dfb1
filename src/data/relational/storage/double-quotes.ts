// A device reads "Lisa" as a string where no such column exists. libsql is built to refuse that.
import { hasSqliteCode, SQLITE } from './relational-error.js';
import type { Sqlite } from './sqlite.js';
import {
  createdKind,
  isKeyword,
  nameAt,
  parseStatement,
  quoteName,
  quoteText,
  type Statement,
} from './statement.js';

/** Calls `attempt` until it no longer fails over a double-quoted name that is not a column. */
export function withDoubleQuotedStrings<T>(sql: string, attempt: (sql: string) => T): T {
  for (;;) {
    try {
      return attempt(sql);
    } catch (error) {
      const name =
        hasSqliteCode(error, SQLITE.ERROR) && /no such column: (.*)$/s.exec(error.message);
      const rewritten = name ? asString(sql, name[1] ?? '') : sql;
      if (rewritten === sql) throw error;
      sql = rewritten;
    }
  }
}

function asString(sql: string, name: string): string {
  const { text, tokens } = parseStatement(sql);
  const matches = tokens.filter(
    (token, index) =>
      token.text.startsWith('"') &&
      token.value === name &&
      tokens[index - 1]?.text !== '.' &&
      tokens[index + 1]?.text !== '.',
  );
  if (matches.length === 0) return sql;
  return matches.reduceRight(
    (result, { start, text: { length } }) =>
      `${result.slice(0, start)}${quoteText(name)}${result.slice(start + length)}`,
    text,
  );
}

/** SQLite resolves the names in a view or trigger only on use, so this tries one out first. */
export function resolveStoredSql(sqlite: Sqlite, statement: Statement): string {
  const { text, tokens } = statement;
  const kind = createdKind(tokens);
  const isStored = kind === 'VIEW' || kind === 'TRIGGER';
  if (!isStored || !tokens.some((token) => token.text.startsWith('"'))) return text;
  let resolved = text;
  try {
    withDoubleQuotedStrings(text, (sql) => {
      resolved = sql;
      sqlite.exec('SAVEPOINT arkdata_trial');
      try {
        sqlite.prepare(sql).run([]);
        sqlite.prepare(useOf(sqlite, statement));
      } finally {
        sqlite.exec('ROLLBACK TO arkdata_trial; RELEASE arkdata_trial');
      }
    });
  } catch (error) {
    // The real statement reports what is wrong with it; a table that it uses may yet be created.
    if (!hasSqliteCode(error, SQLITE.ERROR)) throw error;
  }
  return resolved;
}

/** A statement that makes SQLite resolve the view or trigger that `creation` makes. */
export function useOf(sqlite: Sqlite, creation: Statement): string {
  const isView = createdKind(creation.tokens) === 'VIEW';
  return isView ? useOfView(creation) : useOfTrigger(sqlite, creation);
}

function useOfView({ tokens }: Statement): string {
  let index = tokens.findIndex((token) => isKeyword(token, 'VIEW')) + 1;
  if (isKeyword(tokens[index], 'IF')) index += 3;
  return `SELECT * FROM ${quoteName(nameAt(tokens, index))}`;
}

function useOfTrigger(sqlite: Sqlite, { tokens }: Statement): string {
  const table = quoteName(nameAt(tokens, tokens.findIndex((token) => isKeyword(token, 'ON')) + 1));
  const event = tokens.find((token) => isKeyword(token, 'INSERT', 'UPDATE', 'DELETE'));
  if (isKeyword(event, 'INSERT')) return `INSERT INTO ${table} DEFAULT VALUES`;
  if (isKeyword(event, 'DELETE')) return `DELETE FROM ${table}`;
  const columns = sqlite.prepare(`PRAGMA table_info(${table})`).rows([]);
  return `UPDATE ${table} SET ${columns.map(([, name]) => `${quoteName(String(name))} = NULL`).join()}`;
}
