import type { Cursor } from '../engine/cursor.js';
import { KvError } from '../engine/kv-error.js';
import { platformError } from '../../../platform/platform-error.js';
import { entryOf } from './entries.js';
import type { Handle } from './handle.js';
import { int32Argument, refuseArguments } from './query-arguments.js';
import type { Entry } from './types.js';

/** As on a device, a result set that the app has dropped frees its place when it is collected. */
const forgotten = new FinalizationRegistry<Cursor>((cursor) => void cursor.close().catch(() => {}));

let takeCursor: (resultSet: KVStoreResultSet) => Cursor | undefined;

/** @internal */
export function closeCursorOf(resultSet: KVStoreResultSet): Promise<void> {
  const cursor = takeCursor(resultSet);
  if (!cursor)
    throw new KvError('invalid', 'result-set-closed', 'The result set is closed already.');
  forgotten.unregister(resultSet);
  return cursor.close();
}

/**
 * The rows that matched when `getResultSet` was called; later writes do not change them. It starts
 * before the first row. A move that misses the rows returns false, and ends just outside them.
 */
export class KVStoreResultSet {
  readonly #handle: Handle;
  #cursor: Cursor | undefined;
  #position = -1;

  static {
    takeCursor = (resultSet) => {
      const cursor = resultSet.#cursor;
      resultSet.#cursor = undefined;
      return cursor;
    };
  }

  /** @internal */
  constructor(handle: Handle, cursor: Cursor) {
    this.#handle = handle;
    this.#cursor = cursor;
    forgotten.register(this, cursor, this);
  }

  getCount(): number {
    return this.#use('getCount', arguments.length, ({ count }) => count);
  }

  /** From -1, before the first row, to the count, after the last. */
  getPosition(): number {
    return this.#use('getPosition', arguments.length, () => this.#position);
  }

  moveToFirst(): boolean {
    return this.#move('moveToFirst', arguments.length, () => 0);
  }

  moveToLast(): boolean {
    return this.#move('moveToLast', arguments.length, (count) => count - 1);
  }

  moveToNext(): boolean {
    return this.#move('moveToNext', arguments.length, () => this.#position + 1);
  }

  moveToPrevious(): boolean {
    return this.#move('moveToPrevious', arguments.length, () => this.#position - 1);
  }

  /** Moves by `offset` rows, backwards if it is negative. */
  move(offset: number): boolean {
    return this.#move('move', 0, () => this.#position + int32Argument('The offset', offset));
  }

  moveToPosition(position: number): boolean {
    return this.#move('moveToPosition', 0, () => int32Argument('The position', position));
  }

  isFirst(): boolean {
    return this.#use('isFirst', arguments.length, ({ count }) => count > 0 && this.#position === 0);
  }

  isLast(): boolean {
    return this.#use(
      'isLast',
      arguments.length,
      ({ count }) => count > 0 && this.#position === count - 1,
    );
  }

  /** Also true if there are no rows. */
  isBeforeFirst(): boolean {
    return this.#use(
      'isBeforeFirst',
      arguments.length,
      ({ count }) => count === 0 || this.#position < 0,
    );
  }

  /** Also true if there are no rows. */
  isAfterLast(): boolean {
    return this.#use(
      'isAfterLast',
      arguments.length,
      ({ count }) => count === 0 || this.#position >= count,
    );
  }

  /** The current row. Outside the rows it is `undefined`, whatever the type says. */
  getEntry(): Entry {
    return this.#use('getEntry', arguments.length, (cursor) => {
      const row = cursor.rowAt(this.#position);
      return (row && entryOf(this.#handle.store.loaded, row.key, row.value)) as Entry;
    });
  }

  #move(method: string, surplus: number, target: (count: number) => number): boolean {
    return this.#use(method, surplus, ({ count }) => {
      this.#position = Math.min(Math.max(target(count), -1), count);
      return this.#position >= 0 && this.#position < count;
    });
  }

  #use<T>(method: string, surplus: number, work: (cursor: Cursor) => T): T {
    return this.#handle.now(() => {
      refuseArguments(method, surplus);
      if (this.#cursor) return work(this.#cursor);
      throw platformError(undefined, 'assertion failed: kvResultSet is nullptr!', {
        id: 'result-set-closed',
        hint: `${method}() was called after closeResultSet(). Read the rows before closing.`,
      });
    });
  }
}
