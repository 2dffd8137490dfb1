import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MemoryLevel } from 'memory-level';
import { expect, test } from 'vitest';
import { databasesFrom } from '../../../src/replica/storage/folder/databases.js';
import { writeManifest } from '../../../src/replica/storage/folder/manifest.js';
import { StoreFolder } from '../../../src/replica/storage/folder/store-folder.js';
import { tempDir } from '../../support/temp.js';
import {
  commits,
  copyOf,
  entriesOf,
  folderIn,
  openAndRead,
  stoppedStore,
} from './crashed-store.js';

const supplied = (dir, factory) =>
  new StoreFolder(join(dir, 'store'), folderIn(dir).keys, databasesFrom(factory));

const labelAsFormat1 = (folder) => writeManifest(folder.path, { ...folder.manifest(), format: 1 });

async function read(folder) {
  const { table } = await folder.open();
  return entriesOf(table).finally(() => table.close());
}

/** Replaces the content with each list of entries in turn, without opening the store anew. */
async function replace(folder, ...contents) {
  let { table } = await folder.open();
  for (const entries of contents) {
    const next = await folder.replace((table) => table.write(entries));
    await table.close();
    await folder.removeGeneration(next.old);
    table = next.table;
  }
  await table.close();
}

test('a new generation takes nothing from one that an older copy was laid over', async () => {
  const live = await stoppedStore();
  const older = copyOf(live);
  await replace(folderIn(live), [], [['stale', 'row']]);
  rmSync(join(live, 'store', 'store.json'));
  copyOf(older, live);
  await replace(folderIn(live), [], [['restored', 'row']]);
  expect(await openAndRead(live)).toEqual([['restored', 'row']]);
});

test('opening a folder of format 1 with storage in memory leaves its data on the disk', async () => {
  const dir = await stoppedStore();
  labelAsFormat1(folderIn(dir));
  const inMemory = supplied(dir, () => new MemoryLevel());
  const { table } = await inMemory.open();
  await table.write([['key', 'text']]);
  await table.close();
  expect(await read(inMemory)).toEqual([['key', 'text']]);
  expect(await openAndRead(dir)).toEqual(commits(40));
});

test('a supplied database of format 1 is upgraded, even if it serves every location', async () => {
  const [dir, db] = [tempDir(), new MemoryLevel()];
  const folder = supplied(dir, () => db);
  const live = ['rlive', '0,1,5;sx'];
  const fill = (table) => table.write([['rgone', '0,2,6;x'], live]);
  await (await folder.create({}, false, fill)).close();
  labelAsFormat1(folder);
  expect(await read(folder)).toEqual([live, ['xgone', '0,2,6;x']]);
  expect(await read(folder)).toEqual([live, ['xgone', '0,2,6;x']]);
});
