// Each function checks the arguments of one method and returns its work.
import { quote } from '../../../base/text.js';
import { Cursor } from '../engine/cursor.js';
import { decodeAsset, decodeAssets, mergeAsset, mergeAssets } from '../storage/assets.js';
import { smallQuery } from '../storage/query.js';
import { hasSqliteCode, RelationalError, SQLITE } from '../storage/relational-error.js';
import { type AppValue, bufferOver, isAsset, toSqlValue } from '../storage/values.js';
import {
  checkCount,
  invalid,
  isAbsent,
  type Returning,
  type Row,
  toConflict,
  toIntIn,
  toName,
  toNewRow,
  toNewRows,
  toReturning,
  toRow,
  toText,
  wrong,
} from './arguments.js';
import type { Channel } from './sql-channel.js';
import { ConflictResolution } from './enums.js';
import { explain } from './errors.js';
import { LiteResultSet } from './lite-result-set.js';
import { refuseDataShare, toTarget } from './selection.js';
import {
  batchInsertSql,
  deleteSql,
  insertSql,
  type Sql,
  type Target,
  updateSql,
} from './sql-builder.js';
import type { Result } from './types.js';

type Args = readonly unknown[];

export function insert(channel: Channel, args: Args): () => number {
  checkCount(args, 2, 3);
  const [table, row, conflict] = [
    toName('table', args[0]),
    toNewRow(args[1]),
    conflictFor(channel, args[2]),
  ];
  return () => {
    const { changes, lastRowId } = channel.execute(insertSql(table, row, conflict));
    return changes > 0 ? lastRowId : -1;
  };
}

export function batchInsert(channel: Channel, args: Args): () => number {
  checkCount(args, 2);
  const [table, rows] = [toName('table', args[0]), toNewRows(args[1])];
  return () => {
    try {
      for (const sql of batchInsertSql(table, rows, ConflictResolution.ON_CONFLICT_REPLACE))
        channel.execute(sql);
      return rows.length;
    } catch (error) {
      const isSilent =
        error instanceof RelationalError && error.kind === 'sqlite' && channel.kind === 'store';
      if (!isSilent || hasSqliteCode(error, SQLITE.BUSY, SQLITE.LOCKED)) throw error;
      channel.device.hints.reportInCall(
        'rdb-batch-failed',
        `batchInsert() into ${quote(table)} failed, which shows only in a result of -1: ${explain(error)}`,
      );
      return -1;
    }
  };
}

export function batchInsertWithConflictResolution(channel: Channel, args: Args): () => number {
  checkCount(args, 3);
  const [table, rows] = [toName('table', args[0]), toNewRows(args[1])];
  if (isAbsent(args[2])) throw wrong('conflict', 'a ConflictResolution', args[2]);
  const conflict = conflictFor(channel, args[2]);
  return () => channel.execute(singleBatch(table, rows, conflict, 'other')).changes;
}

export function batchInsertWithReturning(channel: Channel, args: Args): () => Result {
  checkCount(args, 3, 4);
  const table = toText('table', args[0]);
  const [rows, returning] = [toNewRows(args[1], invalid), toReturning(table, args[2])];
  const conflict = strictConflict(args[3]);
  return () =>
    returningRows(channel, singleBatch(table, rows, conflict, 'invalid-argument'), returning);
}

export function update(channel: Channel, args: Args): () => number {
  refuseDataShare(args, 3);
  checkCount(args, 2, 3);
  const [row, target, conflict] = [
    toRow(args[0]),
    toTarget(channel, 'update', args[1]),
    conflictFor(channel, args[2]),
  ];
  return () => channel.execute(mergingUpdate(channel, target, row, conflict)).changes;
}

export function updateWithReturning(channel: Channel, args: Args): () => Result {
  checkCount(args, 3, 4);
  const [row, target] = [toNewRow(args[0], invalid), toTarget(channel, 'update', args[1])];
  const [returning, conflict] = [toReturning(target.table, args[2]), strictConflict(args[3])];
  return () => returningRows(channel, mergingUpdate(channel, target, row, conflict), returning);
}

export function remove(channel: Channel, args: Args): () => number {
  refuseDataShare(args, 2);
  checkCount(args, 1);
  const sql = deleteSql(toTarget(channel, 'delete', args[0]));
  return () => channel.execute(sql).changes;
}

export function removeWithReturning(channel: Channel, args: Args): () => Result {
  checkCount(args, 2);
  const target = toTarget(channel, 'delete', args[0]);
  const returning = toReturning(target.table, args[1]);
  return () => returningRows(channel, deleteSql(target), returning);
}

function conflictFor({ kind }: Channel, value: unknown): ConflictResolution {
  return kind === 'transaction' ? strictConflict(value) : toConflict(value);
}

function strictConflict(value: unknown): ConflictResolution {
  return toIntIn('conflictResolution', value ?? 0, 0, 5);
}

function singleBatch(
  table: string,
  rows: Row[],
  conflict: ConflictResolution,
  failure: 'other' | 'invalid-argument',
): Sql {
  const [only, ...more] = batchInsertSql(table, rows, conflict);
  if (only && more.length === 0) return only;
  throw new RelationalError(
    failure,
    'Rows times columns may be at most 32766 in this call. Split the batch.',
  );
}

function returningRows(channel: Channel, sql: Sql, returning: Returning): Result {
  const { columns, rows } = channel.executeReturning(sql, returning.columns);
  const kept = rows.slice(0, returning.maxCount);
  const cursor = new Cursor('lite', () => smallQuery(columns, () => kept));
  return { changed: rows.length, resultSet: new LiteResultSet(channel.device, cursor) };
}

/** A device merges assets in an SQL function. libsql has none, so each old value is mapped first. */
function mergingUpdate(
  channel: Channel,
  target: Target,
  row: Row,
  conflict: ConflictResolution,
): Sql {
  return updateSql(target, row, conflict, (column, value) => {
    if (!Array.isArray(value) && !isAsset(value)) return undefined;
    const merge = (old: Buffer): AppValue =>
      Array.isArray(value)
        ? mergeAssets(decodeAssets(old) ?? [], value)
        : mergeAsset(decodeAsset(old), value);
    const select = `SELECT DISTINCT ${column} FROM ${target.table}${target.where}`;
    const { rows } = channel.writer().connection.select(select, target.args.map(toSqlValue));
    const olds = rows.map(([old]) => old).filter((old) => old instanceof Uint8Array);
    return {
      sql:
        olds.length === 0
          ? '?'
          : `CASE ${column}${' WHEN ? THEN ?'.repeat(olds.length)} ELSE ? END`,
      args: [...olds.flatMap((old) => [old, merge(bufferOver(old))]), merge(Buffer.alloc(0))],
    };
  });
}
