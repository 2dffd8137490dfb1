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
  type Token,
} from './statement.js';

/**
 * Calls `attempt` until it no longer fails over a double-quoted name that is not a column. An
 * `attempt` that has an effect needs a `probe`, which only prepares.
 */
export function withDoubleQuotedStrings<T>(
  sql: string,
  attempt: (sql: string) => T,
  probe: (sql: string) => unknown = attempt,
): T {
  for (;;) {
    try {
      return attempt(sql);
    } catch (error) {
      const statement = parseStatement(sql);
      const strings = findStrings(statement, error, probe);
      if (strings.length === 0) throw error;
      sql = withStrings(statement, strings);
    }
  }
}

function findStrings(
  statement: Statement,
  error: unknown,
  probe: (sql: string) => unknown,
): Token[] {
  const failureWith = (strings: readonly Token[]): unknown => {
    try {
      return void probe(withStrings(statement, strings));
    } catch (failure) {
      return failure;
    }
  };
  const [all, repeated]: [Token[], Token[]] = [[], []];
  for (let found = namedBy(error, statement); found[0] && !all.includes(found[0]);) {
    all.push(...found);
    if (found.length > 1) repeated.push(...found);
    found = namedBy(failureWith(all), statement);
  }
  // What is a string in one part of a statement can be a column in another that reads a table.
  if (
    !statement.tokens.some((token) => isKeyword(token, 'SELECT', 'UPDATE', 'DELETE', 'RETURNING'))
  )
    return all;
  const needed = repeated.reduce((strings, token) => {
    const others = strings.filter((other) => other !== token);
    return failureWith(others) ? strings : others;
  }, all);
  return needed.length > 0 ? needed : all;
}

/** The double-quoted tokens that could be the column that `error` misses. */
function namedBy(error: unknown, { tokens }: Statement): Token[] {
  const name =
    hasSqliteCode(error, SQLITE.ERROR) && /no such column: (.*)$/s.exec(error.message)?.[1];
  return tokens.filter(
    (token, index) =>
      token.value === name &&
      token.text.startsWith('"') &&
      tokens[index - 1]?.text !== '.' &&
      tokens[index + 1]?.text !== '.',
  );
}

function withStrings({ text }: Statement, strings: readonly Token[]): string {
  let [result, end] = ['', 0];
  for (const token of [...strings].sort((a, b) => a.start - b.start)) {
    result += text.slice(end, token.start) + quoteText(token.value);
    end = token.start + token.text.length;
  }
  return result + text.slice(end);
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
