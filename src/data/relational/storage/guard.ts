import { RelationalError, SQLITE, sqliteError } from './relational-error.js';
import { createdKind, isKeyword, nameAt, type Statement } from './statement.js';
import { tableNames } from './table-names.js';

/** libsql's extras that reach files, memory or keys, or run SQL unseen. A device has none. */
const FUNCTIONS =
  'readfile|writefile|load_extension|sha3_query|fts3_tokenizer|sqlite_crypt|sqlite3mc_\\w+';
const FUNCTION = new RegExp(`^(${FUNCTIONS})$`, 'i');
const TABLES = 'fsdir|sqlite_dbpage';
const TABLE = new RegExp(`^(${TABLES})$`, 'i');
const OPTION_VALUE = new RegExp(`=\\W*(${FUNCTIONS}|${TABLES})\\b`, 'i');

const REFUSED_PRAGMA =
  /^((temp|data)_store_directory|writable_schema|hard_heap_limit|(hex|text)?(re)?key|cipher\w*)$/i;
/** Setting these would stall the event loop or use files outside the sandbox. */
const FIXED_PRAGMA = /^(busy_timeout|temp_store|mmap_size)$/i;

const passed = new WeakMap<Statement, string>();

/**
 * Throws if an app's statement could reach a file outside its sandbox.
 * Returns the text to run, in which a setting that must stay as it is is only read.
 */
export function guarded(statement: Statement): string {
  let text = passed.get(statement);
  if (text === undefined) passed.set(statement, (text = check(statement)));
  return text;
}

function check(statement: Statement): string {
  refuseExtras(statement);
  // Its rows show blobs as text, and libsql aborts the process on text that is not UTF-8.
  if (statement.verb === 'EXPLAIN' && !isKeyword(statement.tokens[1], 'QUERY')) {
    throw unsupported('EXPLAIN is not emulated. Use EXPLAIN QUERY PLAN.');
  }
  const tokens = statement.tokens.slice(statement.verb === 'EXPLAIN' ? 3 : 0);
  if (isKeyword(tokens[0], 'ATTACH', 'DETACH')) {
    throw unsupported('ATTACH and DETACH are not emulated as SQL. Call attach() and detach().');
  }
  if (isKeyword(tokens[0], 'VACUUM') && tokens.some((token) => isKeyword(token, 'INTO'))) {
    throw unsupported('VACUUM INTO is not emulated. Call backup().');
  }
  if (!isKeyword(tokens[0], 'PRAGMA')) return statement.text;
  const pragma = nameAt(tokens, 1);
  if (REFUSED_PRAGMA.test(pragma)) {
    throw unsupported(`PRAGMA ${pragma} is not emulated: it reaches beyond the app's database.`);
  }
  return FIXED_PRAGMA.test(pragma) ? `PRAGMA ${pragma}` : statement.text;
}

function refuseExtras({ tokens, text }: Statement): void {
  const missing = (what: string, name: string): RelationalError =>
    sqliteError(SQLITE.ERROR, `no such ${what}: ${name}`, text);
  // SQLite takes a quoted name, and often a string, wherever it takes a bare one.
  for (const { value } of tableNames(tokens)) {
    if (TABLE.test(value)) throw missing('table', value);
  }
  tokens.forEach(({ value }, index) => {
    if (tokens[index + 1]?.text !== '(' || !FUNCTION.test(value)) return;
    const isTable = isKeyword(tokens[index - 1], 'INTO', 'TABLE', 'EXISTS', 'REFERENCES');
    if (!isTable) throw missing('function', value);
  });
  // The options of a full-text table can name functions to call, and a table to read.
  const named = createdKind(tokens) === 'VIRTUAL' && OPTION_VALUE.exec(text)?.[1];
  if (named) throw missing(TABLE.test(named) ? 'table' : 'function', named);
}

function unsupported(message: string): RelationalError {
  return new RelationalError('unsupported', message);
}
