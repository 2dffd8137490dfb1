// Under simulated time, a database's answers come in turns of the simulation, however long they take.
import { createRequire } from 'node:module';
import type { Scheduler } from '../../../base/time.js';
import type { Entry, Table, TableSnapshot } from '../table/table.js';
import { type Databases, databasesFrom } from './databases.js';

const require = createRequire(import.meta.url);

export function memoryDatabases(): Databases {
  return databasesFrom(() => {
    const { MemoryLevel } = require('memory-level') as typeof import('memory-level');
    return new MemoryLevel();
  });
}

export function pacedDatabases(databases: Databases, scheduler: Scheduler): Databases {
  return {
    durable: databases.durable,
    open: (location, isNew) => scheduler.lane().outside(databases.open(location, isNew)),
    ownsJournalAt: (location) => databases.ownsJournalAt(location),
    flush: (location) => databases.flush(location),
    destroy: (location) => scheduler.lane().outside(databases.destroy(location)),
    async pace(opening) {
      // A lane for each store, since the order between stores is open.
      const lane = scheduler.lane();
      const table = await lane.outside(Promise.resolve(opening));
      return {
        ...pacedReader(table, lane),
        write: (edits) => lane.outside(table.write(edits)),
        snapshot: () => pacedReader(table.snapshot(), lane),
      } satisfies Table;
    },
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
