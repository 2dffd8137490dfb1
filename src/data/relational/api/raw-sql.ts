// execute() and executeSql(). A device decides what a statement is by its first three letters.
import { importFile } from '../engine/database-upkeep.js';
import { RelationalError, SQLITE, sqliteError } from '../storage/relational-error.js';
import { parseStatement } from '../storage/statement.js';
import { type AppValue, toAppValue, toCell } from '../storage/values.js';
import { checkAssetNames, checkCount, toBindArgs, toIntIn, toName } from './arguments.js';
import type { Channel } from './sql-channel.js';
import type { Sql } from './sql-builder.js';

const ROW_COUNTING = ['UPD', 'DEL', 'REP'];
const EXECUTABLE = ['INS', 'PRA', 'CRE', 'ALT', 'DRO', ...ROW_COUNTING];
const TRANSACTION_CONTROL = ['BEG', 'SAV', 'COM', 'END', 'ROL'];

export function execute(channel: Channel, args: readonly unknown[]): () => AppValue {
  checkCount(args, 1, 3);
  // Only a vector store heeds the id of a transaction.
  const hasTxId = args.length === 3 || typeof args[1] === 'number';
  if (hasTxId) toIntIn('txId', args[1], 0, 2 ** 31 - 1);
  const statement = toSql(args[0], args[hasTxId ? 2 : 1]);
  const kind = kindOf(statement.sql);
  return () => {
    channel.writer();
    const isOwnControl = channel.kind === 'transaction' && TRANSACTION_CONTROL.includes(kind);
    if (!EXECUTABLE.includes(kind) && !isOwnControl) {
      const message = `execute() takes SQL that starts with INSERT, REPLACE, UPDATE, DELETE, CREATE, ALTER, DROP or PRAGMA. ${insteadOfExecute(channel, kind)}`;
      throw new RelationalError(channel.kind === 'store' ? 'not-executable' : 'other', message);
    }
    const { changes, lastRowId, answer } = channel.execute(statement);
    if (kind === 'INS') return changes > 0 ? lastRowId : -1;
    if (ROW_COUNTING.includes(kind)) return changes;
    if (answer?.columns.length === 1) return toAppValue(toCell(answer.rows[0]?.[0] ?? null, null));
    if (!answer || channel.kind === 'transaction') return null;
    throw sqliteError(
      SQLITE.ERROR,
      'execute() cannot return a PRAGMA of several columns. Use querySql().',
    );
  };
}

export function executeSql(
  channel: Channel,
  args: readonly unknown[],
): () => Promise<void> | undefined {
  checkCount(args, 1, 2);
  const statement = toSql(args[0], args[1]);
  const kind = kindOf(statement.sql);
  return () => {
    const { connection } = channel.writer();
    if (TRANSACTION_CONTROL.includes(kind)) {
      throw new RelationalError(
        'unsupported',
        'executeSql() does not begin or end transactions. Use beginTransaction() or createTransaction().',
      );
    }
    if (kind === 'ATT' && connection.pragma('journal_mode') === 'wal') {
      throw new RelationalError(
        'other',
        'ATTACH does not work as SQL while the store is in WAL mode. Call attach().',
      );
    }
    const path = importedPath(statement);
    if (path !== undefined) return importFile(channel.stores, channel.database, path);
    channel.execute(statement);
    return undefined;
  };
}

function insteadOfExecute(channel: Channel, kind: string): string {
  if (TRANSACTION_CONTROL.includes(kind)) {
    return 'Use beginTransaction(), commit() and rollBack(), or createTransaction().';
  }
  if (kind === 'ATT' || kind === 'DET') return "Use the store's attach() and detach().";
  return channel.kind === 'store'
    ? 'Use querySql() for a query, and executeSql() for the rest.'
    : 'Use querySql() for a query. Move a comment or a WITH clause behind the first word.';
}

function toSql(sql: unknown, bindArgs: unknown): Sql {
  const statement = { sql: toName('sql', sql), args: toBindArgs(bindArgs) };
  checkAssetNames(statement.args);
  return statement;
}

function kindOf(sql: string): string {
  return sql.trimStart().slice(0, 3).toUpperCase();
}

/** The path in `SELECT import_db_from_path(path)`. */
function importedPath({ sql, args }: Sql): string | undefined {
  if (!/^\s*select\s+import_db_from_path\s*\(/i.test(sql)) return undefined;
  const [argument, ...rest] = parseStatement(sql).tokens.slice(3);
  if (!argument || rest.length !== 1) return undefined;
  const path = argument.kind === 'parameter' ? args[0] : argument.value;
  return typeof path === 'string' ? path : undefined;
}
