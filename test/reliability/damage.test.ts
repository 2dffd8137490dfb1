import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkTable } from '../../src/replica/storage/leveldb/table-check.js';
import { startEmulator } from '../support/emulator.js';
import { isLock } from '../support/locks.js';
import { tempDir } from '../support/temp.js';
import { contentOf, entries, openStore, sync } from '../data/kv/sync/support.js';

function filesIn(folder) {
  const found = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return found.map((entry) => join(entry.parentPath, entry.name)).sort();
}

const contentsOf = (folder) => new Map(filesIn(folder).map((path) => [path, readFileSync(path)]));

const flipAt = (share) => (path) => {
  const bytes = readFileSync(path);
  bytes[Math.floor(bytes.length * share)] ^= 0x55;
  writeFileSync(path, bytes);
};
const cutTo = (share) => (path) => {
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.subarray(0, bytes.length * share));
};
const toVersion99 = (path) =>
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(/("(?:format|arkdataBackup)": ?)3/, '$199'),
  );

async function start(dataDir) {
  const { emulator } = await startEmulator({ dataDir });
  return { emulator, device: await emulator.addDevice({ name: 'a' }) };
}

/** A stopped device with 300 keys in a table file, one in the log, and a backup. */
async function storeOnDisk(encrypt) {
  const dataDir = tempDir();
  for (const write of [
    (store) => store.putBatch(entries(300)),
    (store) => store.put('last', 1).then(() => store.backup('copy')),
  ]) {
    const { emulator, device } = await start(dataDir);
    await write(await openStore(device, { encrypt }));
    await emulator.close();
  }
  const folder = join(dataDir, 'devices/a/kv');
  const find = (pattern, under = folder) => filesIn(under).find((path) => pattern.test(path));
  return { dataDir, folder, find };
}

describe.each([false, true])('encrypt: %s', (encrypt) => {
  test.each([
    ['a changed byte in the log', /\d\.log$/, flipAt(0.5), /fails its checksum/],
    ['a cut-off log', /\d\.log$/, cutTo(0.5), /cut short/],
    ['an emptied log', /\d\.log$/, cutTo(0), /cut short/],
    ['a missing log', /\d\.log$/, rmSync, /is missing/],
    ['a changed byte in the MANIFEST', /MANIFEST/, flipAt(0.9), /fails its checksum|cut short/],
    ['a changed byte in a table', /\.ldb$/, flipAt(0.3), /fails its checksum/],
    ['a cut-off table', /\.ldb$/, cutTo(0.5), /\.ldb is cut short/],
    ['a missing table', /\.ldb$/, rmSync, /\.ldb is missing/],
    ['a cut-off MANIFEST', /MANIFEST/, cutTo(0.6), /cut short/],
    ['an emptied CURRENT', /CURRENT/, cutTo(0), /CURRENT/],
    ['a cut-off store.json', /store\.json/, cutTo(0.5), /not valid JSON/],
    ['a format from the future', /store\.json/, toVersion99, /format version 99.*Upgrade/],
  ])('%s is refused, and no file changes', async (_, pattern, damage, cause) => {
    const { dataDir, folder, find } = await storeOnDisk(encrypt);
    damage(find(pattern));
    const before = contentsOf(folder);
    const { emulator, device } = await start(dataDir);
    await expect(openStore(device, { encrypt })).rejects.toMatchObject({
      hint: expect.stringMatching(cause),
    });
    await emulator.close();
    expect(contentsOf(folder)).toEqual(before);
  });

  test.each([
    ['a cut-off table', cutTo(0.5)],
    ['a missing table', rmSync],
  ])('%s is reported as corruption, and mending the file mends the store', async (_, damage) => {
    const { dataDir, find } = await storeOnDisk(encrypt);
    const table = find(/\.ldb$/);
    const intact = readFileSync(table);
    damage(table);
    const readAll = async () => {
      const { emulator, device } = await start(dataDir);
      return openStore(device, { encrypt })
        .then((store) => contentOf({ store }))
        .finally(() => emulator.close());
    };
    await expect(readAll()).rejects.toMatchObject({ code: 15100003 });
    writeFileSync(table, intact);
    expect(Object.keys(await readAll())).toHaveLength(301);
  });

  test.each([
    ['with a changed byte', flipAt(0.5), /damaged/],
    ['cut off', cutTo(0.5), /cut short/],
    [
      'without its last line',
      (path) => writeFileSync(path, readFileSync(path, 'utf8').replace(/.*\n$/, '')),
      /cut short/,
    ],
    ['from the future', toVersion99, /format version 99/],
  ])('a backup %s is refused, and the store stays as it is', async (_, damage, cause) => {
    const { dataDir, find } = await storeOnDisk(encrypt);
    const backup = find(/copy.*\.bak$/, dataDir);
    damage(backup);
    const before = readFileSync(backup);
    const store = await openStore((await start(dataDir)).device, { encrypt });
    await store.put('newer', 2);
    await expect(store.restore('copy')).rejects.toMatchObject({
      hint: expect.stringMatching(cause),
    });
    expect(Object.keys(await contentOf({ store }))).toHaveLength(302);
    expect(readFileSync(backup)).toEqual(before);
  });
});

test('whichever byte of a table changes, opening notices', async () => {
  const { find } = await storeOnDisk(false);
  const table = readFileSync(find(/\.ldb$/));
  checkTable('table', table, table.length);
  // The last 42 bytes are padding and a magic number.
  const unnoticed = [...table.keys()].slice(0, -42).filter((at) => {
    try {
      checkTable('table', Buffer.from(table.with(at, table[at] ^ 0x55)), table.length);
      return true;
    } catch (error) {
      return error.kind !== 'damaged';
    }
  });
  expect(unnoticed).toEqual([]);
});

test('a store whose key is missing opens again once the key is back', async () => {
  const { dataDir, folder } = await storeOnDisk(true);
  const keys = join(dataDir, 'devices/a/keys');
  renameSync(keys, `${keys}-away`);
  const before = contentsOf(folder);
  const { device } = await start(dataDir);
  await expect(openStore(device, { encrypt: true })).rejects.toMatchObject({
    code: 15100003,
    hint: expect.stringMatching(/key .* is missing/),
  });
  expect(contentsOf(folder)).toEqual(before);
  renameSync(`${keys}-away`, keys);
  expect(await (await openStore(device, { encrypt: true })).get('last')).toBe(1);
});

test('a store that lost a page after its last clean stop opens, and says so', async () => {
  const [{ dataDir }, cut] = [await storeOnDisk(false), tempDir()];
  const store = await openStore((await start(dataDir)).device);
  for (let index = 0; index < 60; index++) await store.put('last', `${index}`.padEnd(100));
  const filter = (path) => !/(lock|LOCK|network)$/.test(path);
  cpSync(dataDir, cut, { recursive: true, filter });
  const journal = filesIn(cut).find((path) => path.includes('JOURNAL'));
  writeFileSync(journal, readFileSync(journal).fill(0, 0, 4096));

  const { emulator, eventsOf } = await startEmulator({ dataDir: cut });
  const reopened = await openStore(await emulator.addDevice({ name: 'a' }));
  expect(await reopened.get('last')).toBe(1);
  expect(eventsOf('hint')).toMatchObject([
    { id: 'store-torn', message: expect.stringContaining(`${journal}.torn`) },
  ]);
});

test('a device that lost its last writes in a power cut gets them back, and its new ones arrive', async () => {
  const dataDir = tempDir();
  const [folder, earlier] = [join(dataDir, 'devices/a/kv'), join(tempDir(), 'kv')];
  const session = async (work) => {
    const { emulator } = await startEmulator({ dataDir });
    const nodes = [];
    for (const name of ['a', 'b']) {
      const device = await emulator.addDevice({ name });
      nodes.push({ id: device.networkId, store: await openStore(device) });
    }
    await work(...nodes);
    await emulator.close();
  };
  await session(async (a, b) => {
    await a.store.put('flushed', 1);
    cpSync(folder, earlier, { recursive: true, filter: (path) => !isLock(path) });
    await a.store.put('lost', 2);
    await sync(a, b);
  });
  rmSync(folder, { recursive: true });
  cpSync(earlier, folder, { recursive: true });
  await session(async (a, b) => {
    await a.store.put('new', 3);
    await sync(a, b);
    for (const node of [a, b])
      expect(await contentOf(node)).toEqual({ flushed: 1, lost: 2, new: 3 });
  });
});
