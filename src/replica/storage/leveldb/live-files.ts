import { Varints } from './varints.js';

/** By tag, the fields of a change in the MANIFEST: `n` is a number, and `b` counted bytes. */
const FIELDS = ['', 'b', 'n', 'n', 'n', 'nb', 'nn', 'nnnbb', '', 'n'];
const [FIRST_LOG, TABLE_REMOVED, TABLE_ADDED] = [2, 6, 7];

/** The files that hold data. LevelDB deletes all others unread. */
export interface LiveFiles {
  /** Logs with a lower number are in the tables already. */
  readonly firstLog: number;
  /** Sizes by file number. */
  readonly tables: ReadonlyMap<number, number>;
}

/** From the records of a MANIFEST. */
export function liveFilesOf(records: readonly Buffer[]): LiveFiles {
  const tables = new Map<number, number>();
  let firstLog = 0;
  for (const record of records) {
    for (const reader = new Varints(record); reader.offset < record.length;) {
      const tag = reader.next();
      const [first = 0, table = 0, size = 0] = [...(FIELDS[tag] ?? '')].map((field) => {
        const number = reader.next();
        if (field === 'b') reader.offset += number;
        return number;
      });
      if (tag === FIRST_LOG) firstLog = first;
      else if (tag === TABLE_REMOVED) tables.delete(table);
      else if (tag === TABLE_ADDED) tables.set(table, size);
    }
  }
  return { firstLog, tables };
}
