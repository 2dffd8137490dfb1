// Loads libsql, and ends its connections safely. Nothing else imports the package.
import { createRequire } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import type Libsql from 'libsql';
import { collectNow } from '../../../base/collect-garbage.js';
import { errorMessage } from '../../../base/errors.js';
import { nextTurn } from '../../../base/time.js';
import { RelationalError, SQLITE, sqliteError } from './relational-error.js';

export type NativeDatabase = Libsql.Database;
export type NativeStatement = Libsql.Statement;

/** The private state of libsql's iterator, which fetches as many rows as `nextRows` has room for. */
export interface NativeRows {
  nextRows: unknown[];
  nextRowIndex: number;
  next(): IteratorResult<unknown, undefined>;
}

/** Closed connections hold their files until they are collected, so they must not pile up. */
const MAX_LINGERING = 96;

/**
 * libsql frees a connection twice if the database object is its last owner, which corrupts memory.
 * So each has statements here that outlive `close()`, and none is left to the garbage collector.
 */
const lastOwners = new Map<NativeDatabase, NativeStatement[]>();
/**
 * A thread that is terminated frees what one load of a native module made, the oldest last, and then
 * what the next made. The second load opens the databases, so that another's statements outlive them.
 */
let loads: [typeof Libsql, typeof Libsql, typeof Libsql] | undefined;
let lingering = 0;

/** Throws where libsql has no binary. */
export function loadLibsql(): typeof Libsql {
  try {
    return (loads ??= [loadAnew(), loadAnew(), loadAnew()])[1];
  } catch (error) {
    const remedy =
      process.platform === 'win32' && process.arch !== 'x64'
        ? 'Use the x64 build of Node.js, and install again with it.'
        : 'Install again on this machine, without --omit=optional.';
    throw new RelationalError(
      'unsupported',
      `The relational store needs the package libsql, which has no working binary for ${process.platform}-${process.arch} here ` +
        `(${errorMessage(error).split('\n')[0]}). ${remedy} The KV store and preferences work without it.`,
    );
  }
}

function loadAnew(): typeof Libsql {
  const require = createRequire(import.meta.url);
  const loaded = require('libsql') as typeof Libsql;
  const entry = require.cache[require.resolve('libsql')];
  const binaries = entry?.children.filter(({ id }) => id.endsWith('.node')) ?? [];
  for (const { id } of entry ? [entry, ...binaries] : []) Reflect.deleteProperty(require.cache, id);
  return loaded;
}

export function openNative(location: string, passphrase: string): NativeDatabase {
  const Native = loadLibsql();
  try {
    const options = { timeout: 0, encryptionKey: passphrase };
    const database = new Native(location, options).defaultSafeIntegers(true);
    if (lastOwners.size === 0) {
      process.on('beforeExit', closeAllAtExit);
      if (!isMainThread) closeAllAtExit();
    }
    // No SQL, so that it can be prepared whatever state the file is in.
    const owners = loads?.map((load) => load.prototype.prepare.call(database, ''));
    lastOwners.set(database, owners ?? []);
    return database;
  } catch (error) {
    throw sqliteError(SQLITE.CANTOPEN, errorMessage(error));
  }
}

/** Up to `count` rows. libsql by itself takes 100 at a time, however large they are. */
export function fetchRows(iterator: NativeRows, count: number): unknown[] {
  const rows = (iterator.nextRows = Array<unknown>(count));
  iterator.nextRowIndex = 100;
  const first = iterator.next();
  if (first.done) return [];
  rows[0] = first.value;
  return rows[count - 1] ? rows : rows.filter(Boolean);
}

/** The files stay open until `releaseClosedFiles`, or the next garbage collection. */
export function closeNative(database: NativeDatabase): void {
  database.close();
  lastOwners.delete(database);
  if (++lingering === MAX_LINGERING) void releaseClosedFiles();
  if (lastOwners.size === 0) process.off('beforeExit', closeAllAtExit).off('exit', closeAll);
}

/**
 * For a runner such as Jest, which loads a module only once. `process.exit()` on the main thread
 * frees nothing. Registering this late lets the app's own exit listeners use their stores.
 */
function closeAllAtExit(): void {
  process.off('exit', closeAll).on('exit', closeAll);
}

function closeAll(): void {
  for (const database of lastOwners.keys()) database.close();
}

/**
 * libsql cannot finalise a statement, so a closed connection keeps its files until its statements
 * are collected. This collects them, so that the files can be copied, replaced or removed.
 */
export async function releaseClosedFiles(): Promise<void> {
  await nextTurn();
  if (lingering > 0) {
    lingering = 0;
    collectNow();
  }
  // Node runs native finalisers in a later turn.
  await nextTurn();
  await nextTurn();
}
