import type { Connection } from './connection.js';
import { withTextAsHex } from './hex-text.js';
import { hasSqliteCode, reportedAs, SQLITE } from './relational-error.js';
import { type RowStream, SteppedRows, streamOf } from './row-stream.js';
import type { Column, SqlValue } from './sqlite.js';

/** A query that SQLite has accepted. Each call runs it anew. */
export interface Query {
  readonly columns: readonly Column[];
  /** `on` is any connection to the same database; by default the one that accepted the query. */
  count(on?: Connection): number;
  /** The rows from `offset` on. */
  open(offset?: number, on?: Connection): RowStream;
}

export function allRows(query: Query): SqlValue[][] {
  return query.open().next(Infinity).rows;
}

/** A query whose few rows are read all at once. */
export function smallQuery(columns: readonly Column[], rows: () => SqlValue[][]): Query {
  return {
    columns,
    count: () => rows().length,
    open: (offset = 0) => streamOf(rows().slice(offset)),
  };
}

/** A SELECT that has passed the guard, with a value for every parameter. */
export class Select implements Query {
  constructor(
    private readonly connection: Connection,
    private readonly sql: string,
    private readonly values: readonly SqlValue[],
    readonly columns: readonly Column[],
  ) {}

  count(on = this.connection): number {
    const counting = `SELECT count(*) FROM (${this.sql})`;
    return Number(reportedAs(this.sql, () => on.start(counting, this.values).step(2))[0]?.[0]);
  }

  open(offset = 0, on = this.connection): RowStream {
    const start = (width: number): RowStream => {
      const stepper = on.start(withTextAsHex(this.sql, width, offset), this.values);
      return new SteppedRows(stepper, (count) =>
        on.decodeText(reportedAs(this.sql, () => stepper.step(count))),
      );
    };
    return reportedAs(this.sql, () => {
      try {
        return start(this.columns.length);
      } catch (error) {
        // A table may have gained a column since the query was made.
        if (!hasSqliteCode(error, SQLITE.ERROR)) throw error;
        const width = on.columnsOf(this.sql).length;
        if (width === this.columns.length) throw error;
        return start(width);
      }
    });
  }
}
