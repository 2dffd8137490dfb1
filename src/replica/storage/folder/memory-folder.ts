import { KeyFolder } from '../key-folder.js';
import { MemoryTable } from '../table/memory-table.js';
import type { Table } from '../table/table.js';
import { databasesFrom } from './databases.js';
import type { Manifest } from './manifest.js';
import { StoreFolder } from './store-folder.js';

type Fill = (table: Table) => Promise<void>;

/** Stands for the folder of a replica that has no files. It can be created and replaced, not opened. */
export class MemoryFolder extends StoreFolder {
  constructor() {
    super('', new KeyFolder(''), databasesFrom(undefined));
  }

  override create(_: Manifest['settings'], __: boolean, fill: Fill): Promise<Table> {
    return filled(fill);
  }

  override async replace(fill: Fill): Promise<{ table: Table; old: Manifest }> {
    return { table: await filled(fill), old: { format: 0, generation: 0, settings: {} } };
  }

  override removeGeneration(): Promise<void> {
    return Promise.resolve();
  }
}

async function filled(fill: Fill): Promise<Table> {
  const table = new MemoryTable();
  await fill(table);
  return table;
}
