// What libsql's SQLite understands and a device's does not.
import type { Connection } from './connection.js';
import { withDoubleQuotedStrings } from './double-quotes.js';
import { RelationalError } from './relational-error.js';
import { createdKind, isKeyword, parseStatement, type Statement, type Token } from './statement.js';

const MATH =
  'a?(cos|sin|tan)h?|at(a?)n2|coth?|ceil(ing)?|floor|degrees|radians|exp|ln|log(10)?|pi|power|sqrt|square';
const STATISTICS = 'median|mode|stdev|variance|(lower|upper)_quartile';
const TEXT = 'charindex|difference|(left|right)str|pad[clr]|proper|replicate|reverse|strfilter';
const OTHERS = String.raw`jsonb\w*|uuid\w*|sha3|vector\w*|geopoly_\w+|generate_series`;
const FUNCTION = new RegExp(`^(${[MATH, STATISTICS, TEXT, OTHERS].join('|')})$`, 'i');
const MODULE = /^(rtree(_i32)?|geopoly)$/i;
const ABSENT = 'arkdata_absent';

export interface Extra {
  /** As a developer would call it. */
  readonly name: string;
  /** What a device's SQLite says. None for a view or a trigger, which fails only when it is used. */
  readonly failure?: string;
}

const withoutExtras = new WeakSet<Statement>();

export function findExtra(connection: Connection, statement: Statement): Extra | undefined {
  if (withoutExtras.has(statement)) return undefined;
  const { tokens, verb } = statement;
  const second = tokens.findLastIndex((token) => isKeyword(token, 'ALTER'));
  if (verb === 'ALTER' && second > 0) {
    return { name: 'ALTER COLUMN', failure: 'near "ALTER": syntax error' };
  }
  const module = tokens[tokens.findIndex((token) => isKeyword(token, 'USING')) + 1]?.value ?? '';
  if (createdKind(tokens) === 'VIRTUAL' && MODULE.test(module)) {
    return { name: `the module ${module}`, failure: `no such module: ${module}` };
  }
  if (createdKind(tokens) === 'VIEW') {
    const select = tokens[tokens.findIndex((token) => isKeyword(token, 'AS')) + 1]?.start;
    const extra = select
      ? findExtra(connection, parseStatement(statement.text.slice(select)))
      : undefined;
    return extra && { name: extra.name };
  }
  // A PRAGMA acts while it is prepared.
  const calls = verb === 'PRAGMA' ? [] : tokens.filter(looksLikeExtra);
  if (calls.length === 0) withoutExtras.add(statement);
  if (calls[0] && createdKind(tokens) === 'TRIGGER') return { name: `${calls[0].value}()` };
  const call = calls.find((token) => isCall(connection, statement, token));
  if (!call) return undefined;
  const kind = isSeries(call) ? 'table' : 'function';
  return { name: `${call.value}()`, failure: `no such ${kind}: ${call.value}` };
}

function looksLikeExtra(token: Token, index: number, tokens: readonly Token[]): boolean {
  const isTable = isKeyword(tokens[index - 1], 'INTO', 'TABLE', 'REFERENCES');
  return tokens[index + 1]?.text === '(' && !isTable && FUNCTION.test(token.value);
}

function isSeries({ value }: Token): boolean {
  return value.toLowerCase() === 'generate_series';
}

/** A table or a type can have such a name too, so SQLite is asked what it would miss. */
function isCall(connection: Connection, { text }: Statement, token: Token): boolean {
  const renamed = text.slice(0, token.start) + ABSENT + text.slice(token.start + token.text.length);
  try {
    withDoubleQuotedStrings(renamed, (sql) => connection.columnsOf(sql));
    return false;
  } catch (error) {
    if (!(error instanceof RelationalError)) throw error;
    return error.message.endsWith(`no such ${isSeries(token) ? 'table' : 'function'}: ${ABSENT}`);
  }
}
