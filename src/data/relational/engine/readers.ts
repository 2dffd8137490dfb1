import { Connection, type Source } from '../storage/connection.js';

const MAX_READERS = 8;

/**
 * The connections that only read. One that is in the middle of a long result sees the database as
 * it was, so other queries get another.
 */
export class Readers {
  #connections: Connection[] = [];
  #logHolder: Connection | undefined;

  constructor(private readonly source: () => Source) {}

  idle(): Connection {
    const idle = this.#connections.find(({ isStreaming }) => !isStreaming);
    if (idle) return idle;
    // The result set that loses its connection runs its query again when it needs more rows.
    const taken = this.#connections.length < MAX_READERS ? undefined : this.#connections.shift();
    taken?.endStreams();
    const connection = taken ?? new Connection(this.source(), 'read');
    this.#connections.push(connection);
    return connection;
  }

  /** Keeps the log from being emptied, or lets it be, as a device's running statements do. */
  holdLog(hold: boolean): void {
    if (hold === (this.#logHolder?.inTransaction ?? false)) return;
    this.#logHolder ??= new Connection(this.source(), 'read');
    this.#logHolder.exec(hold ? 'BEGIN; SELECT count(*) FROM sqlite_master' : 'ROLLBACK');
  }

  get isHoldingLog(): boolean {
    return this.#logHolder?.inTransaction ?? false;
  }

  endStreams(): void {
    for (const connection of this.#connections) connection.endStreams();
  }

  close(): void {
    for (const connection of this.#connections.splice(0)) connection.close();
    this.#logHolder?.close();
    this.#logHolder = undefined;
  }
}
