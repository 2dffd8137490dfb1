import { quote } from '../../../base/text.js';
import { Connection } from '../storage/connection.js';
import type { Query } from '../storage/query.js';
import type { RowStream } from '../storage/row-stream.js';
import type { CursorMode } from './cursor.js';
import type { Database } from './database.js';
import type { RowSource } from './row-window.js';

/** The rows of a query on a store. As on a device, they can be read after the store is closed. */
export class StoreRows implements RowSource {
  readonly columns: Query['columns'];
  /** How many commits the database had seen when the last stream was opened. */
  #commits = 0;
  #firstCount: number | undefined;

  constructor(
    private readonly database: Database,
    private readonly query: Query,
    private readonly mode: CursorMode,
  ) {
    this.columns = query.columns;
  }

  count(): number {
    const count = this.#reading((connection) => this.query.count(connection));
    this.#firstCount ??= count;
    return count;
  }

  open(offset: number): RowStream {
    const { database, query } = this;
    this.#commits = database.commits;
    if (!database.closedBecause) return query.open(offset, database.reader);
    return {
      isLive: false,
      end: () => undefined,
      next: (bytes) => this.#reading((connection) => query.open(offset, connection).next(bytes)),
    };
  }

  /** A device runs the query of `query()` anew for each window, which shows only after a write. */
  canContinue(): boolean {
    const { device, commits, name } = this.database;
    if (this.mode !== 'window' || commits === this.#commits) return true;
    if (!device.documented) return false;
    this.#commits = commits;
    if (!device.hints.hasSaid('result-window') && this.count() !== this.#firstCount) {
      device.hints.reliesOn(
        'result-window',
        `The app added or removed rows of a large result set of ${quote(name)} while walking it.`,
      );
    }
    return true;
  }

  #reading<T>(read: (connection: Connection) => T): T {
    const { database } = this;
    if (!database.closedBecause) return read(database.reader);
    const connection = new Connection(database.source, 'read');
    try {
      return read(connection);
    } finally {
      connection.close();
    }
  }
}
