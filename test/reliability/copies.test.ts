import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { BUNDLE, contentOf, group, managerOf, openStore, sync } from '../data/kv/sync/support.js';

test('writes to a store that was put back from a copy still reach its peers', async () => {
  const { nodes, emulator } = await group([{}, {}]);
  const [a, b] = nodes;
  const [folder, copy] = [join(emulator.dataDir, 'devices/a/kv'), join(tempDir(), 'kv')];
  const whileClosed = async (work) => {
    await managerOf(a.device).closeKVStore(BUNDLE, 'notes');
    work();
    a.store = await openStore(a.device);
  };
  await a.store.put('first', 1);
  await whileClosed(() => cpSync(folder, copy, { recursive: true, preserveTimestamps: true }));
  await a.store.put('second', 2);
  await sync(a, b);
  await emulator.settled();
  await whileClosed(() => {
    rmSync(folder, { recursive: true });
    cpSync(copy, folder, { recursive: true, preserveTimestamps: true });
  });
  await a.store.put('third', 3);
  await sync(a, b);
  for (const node of nodes) {
    expect(await contentOf(node)).toEqual({ first: 1, second: 2, third: 3 });
  }
});

test('a copy of an encrypted backup restores after a later backup has replaced it', async () => {
  const { nodes } = await group([{ encrypt: true }]);
  const [{ store, device }] = nodes;
  const fs = device.require('@ohos.file.fs');
  const backup = `${device.context.databaseDir}/kvdb/backup/notes/daily.bak`;
  const copy = `${device.context.filesDir}/monday.bak`;
  await store.put('day', 'Monday');
  await store.backup('daily');
  fs.copyFileSync(backup, copy);
  await store.put('day', 'Tuesday');
  await store.backup('daily');
  fs.copyFileSync(copy, backup);
  await store.restore('daily');
  expect(await store.get('day')).toBe('Monday');
});
