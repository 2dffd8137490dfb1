import { RelationalError, SQLITE, sqliteError } from './relational-error.js';
import { createdKind, isKeyword, nameAt, type Statement } from './statement.js';

/** libsql's extras that reach files, memory or keys, or run SQL unseen. A device has none. */
const FUNCTIONS =
  'readfile|writefile|load_extension|sha3_query|fts3_tokenizer|sqlite_crypt|sqlite3mc_\\w+';
const FUNCTION = new RegExp(`^(${FUNCTIONS})$`, 'i');
const FUNCTION_ANYWHERE = new RegExp(`\\b(${FUNCTIONS})\\b`, 'i');
const TABLE = /^(fsdir|sqlite_dbpage)$/i;

const REFUSED_PRAGMA =
  /^((temp|data)_store_directory|writable_schema|hard_heap_limit|(hex|text)?(re)?key|cipher\w*)$/i;
/** Setting these would stall the event loop or use files outside the sandbox. */
const FIXED_PRAGMA = /^(busy_timeout|temp_store|mmap_size)$/i;

/**
 * Throws if an app's statement could reach a file outside its sandbox.
 * Returns the text to run, in which a setting that must stay as it is is only read.
 */
export function guarded(statement: Statement): string {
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
  tokens.forEach(({ kind, value }, index) => {
    if (kind === 'symbol' || kind === 'parameter') return;
    if (TABLE.test(value)) throw missing('table', value);
    if (tokens[index + 1]?.text === '(' && FUNCTION.test(value)) throw missing('function', value);
  });
  // The options of a full-text table can name functions for it to call.
  const named = createdKind(tokens) === 'VIRTUAL' && FUNCTION_ANYWHERE.exec(text);
  if (named) throw missing('function', named[0]);
}

function unsupported(message: string): RelationalError {
  return new RelationalError('unsupported', message);
}
