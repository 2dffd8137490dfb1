import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { arkdata, CLI, linkPackages, startNode, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { group } from '../data/kv/sync/support.js';
import { addressIn, clientOf } from './support.js';

async function start(cwd, ...args) {
  const { child, interrupt, printed } = startNode(cwd, [CLI, ...args]);
  const complained = new Promise((resolve) => child.stderr.once('data', resolve));
  const client = clientOf(addressIn(await printed('Ctrl-C')));
  return { ...client, complained, printed, interrupt };
}

const APP = `
import { distributedKVStore as kv } from '@kit.ArkData';
const manager = kv.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
const store = await manager.getKVStore('notes', { securityLevel: kv.SecurityLevel.S1, kvStoreType: 1 });
store.on('dataChange', 0, (change) => console.log('heard', change.insertEntries[0].key));
await store.put('own', 1);
`;

test('inspect starts the free devices, and shows those in use as peers', async () => {
  const dataDir = tempDir();
  const earlier = await group([{ device: { type: 'watch' } }, {}], { dataDir });
  await earlier.nodes[0].store.put('k', 'v');
  await earlier.emulator.close();
  await (await startEmulator({ dataDir })).emulator.addDevice({ name: 'b' });

  const { until, source, interrupt } = await start(dataDir, 'inspect', '--data-dir', '.');
  const { devices } = await until(({ links }) => links[0]?.state === 'linked');
  expect(devices).toMatchObject([
    { name: 'a', type: 'watch', peer: false },
    { name: 'b', state: 'online', peer: true },
  ]);
  const notes = await source();
  expect(await notes.entries()).toMatchObject({ devices: ['a'], rows: [{ key: 'k' }] });
  expect(await notes.sync()).toEqual({ synced: ['b'], failed: [] });
  expect((await interrupt()).stderr).toContain('[b] runs in another process');
});

test('inspect shows peers even if no device is free', async () => {
  const dataDir = tempDir();
  await group([{}], { dataDir });
  const { until } = await start(dataDir, 'inspect', '--data-dir', '.');
  const { devices } = await until(({ devices }) => devices.length > 0);
  expect(devices).toMatchObject([{ name: 'a', peer: true }]);
});

test('inspect says when the folder holds no devices, and does not make it', async () => {
  const cwd = tempDir();
  const { interrupt } = await start(cwd, 'inspect');
  expect((await interrupt()).stderr).toContain('holds no devices');
  expect(existsSync(join(cwd, '.arkdata'))).toBe(false);
});

test('inspect refuses a port that is taken', async () => {
  const { emulator } = await startEmulator();
  const { port } = new URL((await emulator.inspect()).url);
  expect(await arkdata(tempDir(), 'inspect', '--port', port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('it is in use'),
  });
});

test("run --inspect stays, with the whole timeline and the app's listeners", async () => {
  const cwd = writeProject({ 'app.ts': APP });
  const { source, printed, timeline } = await start(cwd, 'run', '--inspect', 'app.ts');
  await printed('heard own');
  await (await source()).put({ device: 'phone', key: 'edited', text: 'v' });
  await printed('heard edited');
  expect(await timeline('network')).toMatchObject([{ devices: ['phone'], text: 'started' }]);
});

test('run --inspect outlives an app that fails', async () => {
  const cwd = writeProject({ 'app.ts': `${APP} throw new Error('boom');` });
  const { complained, source, interrupt } = await start(cwd, 'run', 'app.ts', '--inspect');
  await complained;
  expect((await (await source()).entries()).rows).toMatchObject([{ key: 'own' }]);
  expect(await interrupt()).toMatchObject({ status: 130, stderr: expect.stringContaining('boom') });
});

test('demo --inspect runs the example on two screens', async () => {
  const { call, interrupt } = await start(tempDir(), 'demo', '--inspect');
  let update = await call('screens', { run: '', version: 0 });
  while (update.screens.some(({ root }) => root === undefined))
    update = await call('screens', update.position);
  expect(update.screens).toMatchObject([{ device: 'phone' }, { device: 'tablet' }]);
  expect((await interrupt()).stderr).toBe('');
});

test('a program ends by itself once it has closed its inspector', async () => {
  const cwd = linkPackages(
    writeProject({
      'main.mjs': `
        import { createEmulator } from 'arkdata-emulator';
        const inspector = await (await createEmulator()).inspect();
        console.log((await fetch(inspector.url)).status);
        await inspector.close();`,
    }),
  );
  expect(await startNode(cwd, ['main.mjs']).exited).toMatchObject({ status: 0, stdout: '200\n' });
});
