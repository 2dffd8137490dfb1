import { join } from 'node:path';
import { MemoryLevel } from 'memory-level';
import { onTestFinished } from 'vitest';
import { databasesFrom } from '../../../src/replica/storage/folder/databases.js';
import { memoryDatabases } from '../../../src/replica/storage/folder/paced-databases.js';
import { StoreFolder } from '../../../src/replica/storage/folder/store-folder.js';
import { KeyFolder } from '../../../src/replica/storage/key-folder.js';
import { Replica } from '../../../src/replica/records/replica.js';
import { tempDir } from '../../support/temp.js';

export const BACKENDS = [
  { name: 'LevelDB' },
  { name: 'encrypted LevelDB', encrypt: true },
  { name: 'memory-level', storage: () => new MemoryLevel() },
  { name: 'the tables of a simulation', inMemory: true },
];

/** A new replica on the device `owner`, and a way to open it again. */
export async function newReplica({ owner = 'a', storage, inMemory, encrypt = false, schema } = {}) {
  const dir = tempDir();
  const keys = new KeyFolder(join(dir, 'keys'));
  const folder = new StoreFolder(
    join(dir, 'store'),
    keys,
    inMemory ? memoryDatabases() : databasesFrom(storage),
  );
  const identity = { uuid: owner.repeat(32), name: owner };
  const closedLater = (replica) => {
    onTestFinished(() => replica.close());
    return replica;
  };
  const replica = await Replica.create(folder, identity, { settings: {}, encrypt, schema });
  const open = async () => closedLater(await Replica.open(folder, identity));
  return { replica: closedLater(replica), open, dir, folder };
}

export const put = (replica, key, value) => replica.write([{ key, value }]);

export function rowsOf(replica, prefix = '') {
  return replica.read(async (view) => {
    const rows = [];
    for await (const chunk of view.scan(prefix)) rows.push(...chunk.map((r) => [r.key, r.value]));
    return rows;
  });
}

/** The pages that `from` would send a replica whose cursor is `have`, and the cursor they give. */
export async function pagesOf(from, have = {}, selection = {}) {
  const snapshot = await from.snapshot();
  const source = snapshot.pagesAfter(have, selection);
  const pages = [];
  for (let done = false; !done;) {
    const step = await source.next();
    pages.push(step.value);
    done = step.done;
  }
  await snapshot.close();
  return { pages, through: snapshot.vector() };
}

/** A full transfer. Returns how many records travelled, and the conflicts that they met. */
export async function transfer(from, to) {
  const { pages, through } = await pagesOf(from, to.vector());
  const total = { records: 0, conflicts: [], misfits: [] };
  for (const page of pages) {
    const completion = page === pages.at(-1) ? { through, misfits: total.misfits } : undefined;
    const { records, conflicts, misfits } = await to.merge(page, { completion });
    total.records += records;
    total.conflicts.push(...conflicts);
    total.misfits.push(...misfits);
  }
  return total;
}
