import { MemoryTable } from './memory-table.js';
import type { Edit, Entry, Range, Table, TableSnapshot } from './table.js';

/** A new table whose database is made by its first write. Until then it is empty. */
export class LazyTable implements Table {
  readonly #empty = new MemoryTable();
  #table: Table = this.#empty;

  constructor(private readonly make: () => Promise<Table>) {}

  get prefersNoWrite(): boolean {
    return this.#table === this.#empty;
  }

  get(key: string): string | undefined {
    return this.#table.get(key);
  }

  scan(range: Range): AsyncIterable<Entry[]> {
    return this.#table.scan(range);
  }

  snapshot(): TableSnapshot {
    return this.#table.snapshot();
  }

  /** One at a time, as the journal gives them. */
  async write(edits: readonly Edit[]): Promise<void> {
    if (this.#table === this.#empty) this.#table = await this.make();
    await this.#table.write(edits);
  }

  async close(): Promise<void> {
    await Promise.all([this.#empty.close(), this.#table.close()]);
  }
}
