import { scanThrough } from './overlay.js';
import type { Edit, Entry, Range, Table, TableReader, TableSnapshot } from './table.js';

const NOTHING: TableReader = { get: () => undefined, scan: async function* () {} };

/** A small table that lasts as long as its object. */
export class MemoryTable implements Table {
  constructor(private readonly edits = new Map<string, Edit>()) {}

  get(key: string): string | undefined {
    return this.edits.get(key)?.[1];
  }

  scan(range: Range): AsyncIterable<Entry[]> {
    return scanThrough([{ byKey: () => this.edits }], NOTHING, range);
  }

  write(edits: readonly Edit[]): Promise<void> {
    for (const edit of edits) {
      if (edit[1] === undefined) this.edits.delete(edit[0]);
      else this.edits.set(edit[0], edit);
    }
    return Promise.resolve();
  }

  snapshot(): TableSnapshot {
    return new MemoryTable(new Map(this.edits));
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
