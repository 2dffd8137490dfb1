import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { databasesFrom } from '../../../src/replica/storage/folder/databases.js';
import { StoreFolder } from '../../../src/replica/storage/folder/store-folder.js';
import { KeyFolder } from '../../../src/replica/storage/key-folder.js';
import { tempDir } from '../../support/temp.js';

export const folderIn = (dir, storage) =>
  new StoreFolder(join(dir, 'store'), new KeyFolder(join(dir, 'keys')), databasesFrom(storage));

export const dataIn = (dir) => join(dir, 'store', 'data-1');

export const fileIn = (dir, pattern) =>
  join(
    dataIn(dir),
    readdirSync(dataIn(dir)).find((name) => pattern.test(name)),
  );

export const editFile = (path, change) => writeFileSync(path, change(readFileSync(path)));

/** The files as a process that was killed just now would leave them. */
export function copyOf(dir, copy = tempDir()) {
  // Windows does not let LevelDB's lock be read.
  cpSync(dir, copy, { recursive: true, filter: (path) => !path.endsWith('LOCK') });
  return copy;
}

export async function entriesOf(table, range = {}) {
  const entries = [];
  for await (const chunk of table.scan(range)) entries.push(...chunk);
  return entries;
}

export async function openAndRead(dir, storage) {
  const { table } = await folderIn(dir, storage).open();
  return entriesOf(table).finally(() => table.close());
}

export const commit = (number) => [`k${String(number).padStart(3, '0')}`, `${number}`.repeat(60)];

export const commits = (count) => Array.from({ length: count }, (_, number) => commit(number));

async function write(table, from, to) {
  for (const edit of commits(to).slice(from)) await table.write([edit]);
}

/** A closed store with commits 0 to 19 in a table file, and 20 to 39 in the log. */
export async function stoppedStore(encrypt = false) {
  const dir = tempDir();
  await (await folderIn(dir).create({}, encrypt, (table) => write(table, 0, 20))).close();
  const { table } = await folderIn(dir).open();
  await write(table, 20, 40);
  await table.close();
  return dir;
}

/** That store, killed later with commits 40 to 79 in its next log and 80 to 119 in the journal alone. */
export async function killedStore(encrypt = false) {
  const dir = await stoppedStore(encrypt);
  const { table } = await folderIn(dir).open();
  for (let from = 40; from < 80; from += 4) {
    await write(table, from, from + 4);
    // A commit this large is written to LevelDB at once, with those before it.
    await table.write(Array(500).fill(['unused'.padEnd(100), undefined]));
  }
  await write(table, 80, 120);
  const killed = copyOf(dir);
  await table.close();
  return killed;
}
