/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface declares what defineMethod adds */
import { defineMethod } from '../../../platform/define-method.js';
import type { AsyncCallback } from '../../../platform/platform-error.js';
import { CLASSIC, later, MODERN, now } from './calls.js';
import type { Channel } from './sql-channel.js';
import type { ConflictResolution } from './enums.js';
import type { LiteResultSet } from './lite-result-set.js';
import { execute } from './raw-sql.js';
import type { RdbPredicates } from './rdb-predicates.js';
import { byEither, byPredicates, bySql, liteQuery, query } from './reads.js';
import type { ResultSet } from './result-set.js';
import type { Result, ReturningConfig, ValuesBucket, ValueType } from './types.js';
import * as writes from './writes.js';

type Operation<T> = (channel: Channel, args: readonly unknown[]) => () => T;

/** Each also has a Sync form. */
const WRITES = [
  ['insert', writes.insert, CLASSIC],
  ['batchInsert', writes.batchInsert, CLASSIC],
  ['batchInsertWithConflictResolution', writes.batchInsertWithConflictResolution, CLASSIC],
  ['batchInsertWithReturning', writes.batchInsertWithReturning, MODERN],
  ['update', writes.update, CLASSIC],
  ['updateWithReturning', writes.updateWithReturning, MODERN],
  ['delete', writes.remove, CLASSIC],
  ['deleteWithReturning', writes.removeWithReturning, MODERN],
  ['execute', execute, CLASSIC],
] as const;

/** The reads and writes that a store and a transaction have in common. */
export abstract class TableAccess {
  readonly #channel: Channel;

  /** @internal */
  constructor(channel: Channel) {
    this.#channel = channel;
  }

  static {
    for (const [name, operation, style] of WRITES) {
      defineMethod(this, name, function (...args) {
        return this.#write<unknown>(name, args, operation, style);
      });
      defineMethod(this, `${name}Sync`, function (...args) {
        return this.#now<unknown>(args, operation, style);
      });
    }
  }

  /** Selects rows. Bad SQL does not reject: the result's `rowCount` is -1. */
  query(predicates: RdbPredicates, columns?: string[]): Promise<ResultSet>;
  query(predicates: RdbPredicates, callback: AsyncCallback<ResultSet>): void;
  query(predicates: RdbPredicates, columns: string[], callback: AsyncCallback<ResultSet>): void;
  query(...args: unknown[]): Promise<ResultSet> {
    return this.#read('query', args, query(byPredicates, 'window'));
  }

  /** The Sync form of `query`. */
  querySync(predicates: RdbPredicates, columns?: string[]): ResultSet;
  querySync(...args: unknown[]): ResultSet {
    return this.#now(args, query(byEither, 'step'));
  }

  /** Runs a query. Bad SQL does not reject: the result's `rowCount` is -1. */
  querySql(sql: string, bindArgs?: ValueType[]): Promise<ResultSet>;
  querySql(sql: string, callback: AsyncCallback<ResultSet>): void;
  querySql(sql: string, bindArgs: ValueType[], callback: AsyncCallback<ResultSet>): void;
  querySql(...args: unknown[]): Promise<ResultSet> {
    return this.#read('querySql', args, query(bySql, 'window'));
  }

  /** The Sync form of `querySql`. */
  querySqlSync(sql: string, bindArgs?: ValueType[]): ResultSet;
  querySqlSync(...args: unknown[]): ResultSet {
    return this.#now(args, query(byEither, 'step'));
  }

  /** Selects rows without counting them. */
  queryWithoutRowCount(predicates: RdbPredicates, columns?: string[]): Promise<LiteResultSet>;
  queryWithoutRowCount(...args: unknown[]): Promise<LiteResultSet> {
    return this.#read('queryWithoutRowCount', args, liteQuery(byPredicates), MODERN);
  }

  /** The Sync form of `queryWithoutRowCount`. */
  queryWithoutRowCountSync(predicates: RdbPredicates, columns?: string[]): LiteResultSet;
  queryWithoutRowCountSync(...args: unknown[]): LiteResultSet {
    return this.#now(args, liteQuery(byPredicates), MODERN);
  }

  /** Runs a query without counting its rows. */
  querySqlWithoutRowCount(sql: string, bindArgs?: ValueType[]): Promise<LiteResultSet>;
  querySqlWithoutRowCount(...args: unknown[]): Promise<LiteResultSet> {
    return this.#read('querySqlWithoutRowCount', args, liteQuery(bySql), MODERN);
  }

  /** The Sync form of `querySqlWithoutRowCount`. */
  querySqlWithoutRowCountSync(sql: string, bindArgs?: ValueType[]): LiteResultSet;
  querySqlWithoutRowCountSync(...args: unknown[]): LiteResultSet {
    return this.#now(args, liteQuery(bySql), MODERN);
  }

  #write<T>(label: string, args: unknown[], operation: Operation<T>, style = CLASSIC): Promise<T> {
    const { device, lane } = this.#channel;
    return later<T>(
      device,
      label,
      args,
      (rest) => {
        const work = this.#prepare(operation, rest);
        return () => lane.run(work);
      },
      style,
    );
  }

  /** A store's reads use another connection, so they pass a write that is waiting for a lock. */
  #read<T>(label: string, args: unknown[], operation: Operation<T>, style = CLASSIC): Promise<T> {
    const { device, kind } = this.#channel;
    if (kind === 'transaction') return this.#write(label, args, operation, style);
    return later<T>(device, label, args, (rest) => this.#prepare(operation, rest), style);
  }

  #now<T>(args: unknown[], operation: Operation<T>, style = CLASSIC): T {
    return now(this.#channel.device, args, (rest) => this.#prepare(operation, rest), style);
  }

  #prepare<T>(operation: Operation<T>, args: readonly unknown[]): () => T {
    this.#channel.checkOpen();
    return operation(this.#channel, args);
  }
}

export interface TableAccess {
  /** Adds a row. Gives its row id, or -1 if ON_CONFLICT_IGNORE skipped it. */
  insert(
    table: string,
    values: ValuesBucket | Map<string, ValueType>,
    conflict?: ConflictResolution,
  ): Promise<number>;
  insert(table: string, values: ValuesBucket, callback: AsyncCallback<number>): void;
  insert(
    table: string,
    values: ValuesBucket,
    conflict: ConflictResolution,
    callback: AsyncCallback<number>,
  ): void;
  /** The Sync form of `insert`. */
  insertSync(
    table: string,
    values: ValuesBucket | Map<string, ValueType>,
    conflict?: ConflictResolution,
  ): number;
  /** Adds or replaces rows, and gives their number. On a store, bad SQL gives -1 and no error. */
  batchInsert(table: string, values: ValuesBucket[]): Promise<number>;
  batchInsert(table: string, values: ValuesBucket[], callback: AsyncCallback<number>): void;
  /** The Sync form of `batchInsert`. */
  batchInsertSync(table: string, values: ValuesBucket[]): number;
  /** Adds rows in one statement, and gives the number added. */
  batchInsertWithConflictResolution(
    table: string,
    values: ValuesBucket[],
    conflict: ConflictResolution,
  ): Promise<number>;
  /** The Sync form of `batchInsertWithConflictResolution`. */
  batchInsertWithConflictResolutionSync(
    table: string,
    values: ValuesBucket[],
    conflict: ConflictResolution,
  ): number;
  /** Adds rows and returns columns of them. */
  batchInsertWithReturning(
    table: string,
    values: ValuesBucket[],
    config: ReturningConfig,
    conflict?: ConflictResolution,
  ): Promise<Result>;
  /** The Sync form of `batchInsertWithReturning`. */
  batchInsertWithReturningSync(
    table: string,
    values: ValuesBucket[],
    config: ReturningConfig,
    conflict?: ConflictResolution,
  ): Result;
  /** Changes the matching rows, and gives their number. Assets are merged by name. */
  update(
    values: ValuesBucket,
    predicates: RdbPredicates,
    conflict?: ConflictResolution,
  ): Promise<number>;
  update(values: ValuesBucket, predicates: RdbPredicates, callback: AsyncCallback<number>): void;
  update(
    values: ValuesBucket,
    predicates: RdbPredicates,
    conflict: ConflictResolution,
    callback: AsyncCallback<number>,
  ): void;
  /** The Sync form of `update`. */
  updateSync(
    values: ValuesBucket,
    predicates: RdbPredicates,
    conflict?: ConflictResolution,
  ): number;
  /** Changes the matching rows and returns columns of them. */
  updateWithReturning(
    values: ValuesBucket,
    predicates: RdbPredicates,
    config: ReturningConfig,
    conflict?: ConflictResolution,
  ): Promise<Result>;
  /** The Sync form of `updateWithReturning`. */
  updateWithReturningSync(
    values: ValuesBucket,
    predicates: RdbPredicates,
    config: ReturningConfig,
    conflict?: ConflictResolution,
  ): Result;
  /** Removes the matching rows, and gives their number. */
  delete(predicates: RdbPredicates): Promise<number>;
  delete(predicates: RdbPredicates, callback: AsyncCallback<number>): void;
  /** The Sync form of `delete`. */
  deleteSync(predicates: RdbPredicates): number;
  /** Removes the matching rows and returns columns of them. */
  deleteWithReturning(predicates: RdbPredicates, config: ReturningConfig): Promise<Result>;
  /** The Sync form of `deleteWithReturning`. */
  deleteWithReturningSync(predicates: RdbPredicates, config: ReturningConfig): Result;
  /** Runs one statement that is not a query. Gives a row id, a count, a PRAGMA's value or null. */
  execute(sql: string, args?: ValueType[]): Promise<ValueType>;
  execute(sql: string, txId: number, args?: ValueType[]): Promise<ValueType>;
  /** The Sync form of `execute`. */
  executeSync(sql: string, args?: ValueType[]): ValueType;
}
