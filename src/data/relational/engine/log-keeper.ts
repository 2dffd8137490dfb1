import { quote } from '../../../base/text.js';
import { steadyClock } from '../../../base/time.js';
import { sizeOf } from '../storage/database-files.js';
import { RelationalError } from '../storage/relational-error.js';
import { ON_A_DEVICE } from '../../../device/behaviour.js';
import type { Cursor } from './cursor.js';
import type { Database } from './database.js';
import type { Readers } from './readers.js';

const MAX_LOG_BYTES = 512 * 1024 * 1024;
/** Too short for the log to grow much, and saves small writes a call to the system. */
const MS_BETWEEN_SIZE_CHECKS = 1;
const WRITES_BETWEEN_LOOKS = 50;
/** A large write counts as several. */
const BYTES_PER_WRITE = 1024 * 1024;

/** Applies a device's limit to a database's write-ahead log, and watches what would make it grow. */
export class LogKeeper {
  #writes = 0;
  #hasRoomUntil = 0;
  /** Where each result set was at the last look. */
  readonly #positions = new WeakMap<Cursor, number>();

  constructor(
    private readonly database: Database,
    private readonly readers: Readers,
  ) {}

  /** Throws if the log is too large for another write. `bytes` is the size of its values. */
  beforeWrite(bytes: number): void {
    const { database, readers } = this;
    if (database.source.inMemory) return;
    if (!database.device.documented) readers.holdLog(this.#holders().length > 0);
    this.#writes += 1 + Math.floor(bytes / BYTES_PER_WRITE);
    if (this.#writes >= WRITES_BETWEEN_LOOKS) this.#lookForForgotten();
    if (this.#hasRoom()) return;
    if (database.inTransaction || readers.isHoldingLog) {
      const remedy = readers.isHoldingLog
        ? 'A result set that is left on a row keeps it from being emptied: close each one.'
        : 'End the open transactions, and keep them smaller.';
      throw new RelationalError(
        'wal-too-large',
        `The log of ${quote(database.name)} is over 512 MiB. ${remedy}`,
      );
    }
    if (database.device.documented) for (const cursor of database.cursors.list()) cursor.readRest();
    readers.endStreams();
    database.writer.connection.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  #hasRoom(): boolean {
    const now = steadyClock();
    if (now < this.#hasRoomUntil) return true;
    if ((sizeOf(`${this.database.source.location}-wal`) ?? 0) > MAX_LOG_BYTES) return false;
    this.#hasRoomUntil = now + MS_BETWEEN_SIZE_CHECKS;
    return true;
  }

  /** On a device each of these is a running statement. Those of `query` hold a copy instead. */
  #holders(): Cursor[] {
    const { cursors, hasReaders } = this.database;
    return hasReaders
      ? cursors.list().filter(({ mode, isOnRow }) => mode !== 'window' && isOnRow)
      : [];
  }

  #lookForForgotten(): void {
    this.#writes = 0;
    const { device, name } = this.database;
    for (const cursor of this.#holders()) {
      if (this.#positions.get(cursor) === cursor.position) {
        const what = `A result set of ${quote(name)} is left on a row while the app goes on writing.`;
        if (device.documented) return device.hints.reliesOn('open-result-sets', what);
        return device.hints.report(
          'rdb-result-set-open',
          `${what} ${ON_A_DEVICE['open-result-sets']}`,
        );
      }
      this.#positions.set(cursor, cursor.position);
    }
  }
}
