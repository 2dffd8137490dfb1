// Under simulated time, a database's answers come in turns of the simulation, however long they take.
import type { Scheduler } from '../../../base/time.js';
import { MemoryTable } from '../table/memory-table.js';
import type { Entry, Table, TableSnapshot } from '../table/table.js';
import type { Databases } from './databases.js';

/** They never reach a file, so they need neither checksums nor encryption. */
export function memoryDatabases(): Databases {
  const tables = new Map<string, MemoryTable>();
  return {
    durable: false,
    open(location) {
      const table = new MemoryTable(tables.get(location));
      tables.set(location, table);
      return Promise.resolve({ table, stoppedCleanly: true });
    },
    ownsJournalAt: () => false,
    flush: () => undefined,
    destroy: (location) => Promise.resolve(void tables.delete(location)),
  };
}

export function pacedDatabases(databases: Databases, scheduler: Scheduler): Databases {
  return {
    durable: databases.durable,
    async open(location, isNew, cipher) {
      // A lane for each store, since the order between stores is open.
      const lane = scheduler.lane();
      const { table, stoppedCleanly } = await lane.outside(databases.open(location, isNew, cipher));
      const paced: Table = {
        ...pacedReader(table, lane),
        write: (edits) => lane.outside(table.write(edits)),
        snapshot: () => pacedReader(table.snapshot(), lane),
      };
      return { table: paced, stoppedCleanly };
    },
    ownsJournalAt: (location) => databases.ownsJournalAt(location),
    flush: (location) => databases.flush(location),
    destroy: (location) => scheduler.lane().outside(databases.destroy(location)),
  };
}

function pacedReader(reader: TableSnapshot, lane: Scheduler): TableSnapshot {
  return {
    get: (key) => reader.get(key),
    close: () => lane.outside(reader.close()),
    scan: (range) => ({
      [Symbol.asyncIterator](): AsyncIterator<Entry[]> {
        const chunks = reader.scan(range)[Symbol.asyncIterator]();
        return {
          next: () => lane.outside(chunks.next()),
          return: chunks.return && (() => lane.outside(chunks.return!())),
        };
      },
    }),
  };
}
