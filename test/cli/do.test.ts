import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NOTE_FIELD, pageOf, writePages } from '../inspector/app.js';
import { addressIn } from '../inspector/support.js';
import { startEmulator } from '../support/emulator.js';
import { arkdata, CLI, startNode, writeProject } from '../support/project.js';

const ASKS = `aboutToAppear() {
  abilityAccessCtrl.createAtManager().requestPermissionsFromUser(getContext(this), ['ohos.permission.DISTRIBUTED_DATASYNC']);
}`;

const BODY = `
  Text('Note')
  ${NOTE_FIELD}
  ForEach(['a', 'b'], (row: string) => {
    Row() {
      Text('Row ' + row)
      Button('Pick').onClick(() => (this.note = row))
    }
  })
  Button('Break').id('bad').onClick(() => { throw new Error('broken') })`;

const PAGE = `import { abilityAccessCtrl } from '@kit.AbilityKit';
${pageOf(BODY, ASKS)}`;

test('do drives the running app, and prints the screens that changed', async () => {
  const cwd = writePages({ Index: PAGE });
  const run = startNode(cwd, [CLI, 'run', '--inspect', '--device', 'phone', '--device', 'tablet']);
  const url = addressIn(await run.printed('Ctrl-C'));
  const step = (...words) => arkdata(cwd, 'do', ...words);

  expect((await step('phone', 'look')).stdout).toContain(`phone:
  "Note"
  [type "Note"] = ""
  "Says "
  "Row a"  [tap "Pick"]
  "Row b"  [tap "Pick" --index 1]
  [tap "Break"]
`);
  expect(await step('phone', 'type', 'Note', 'milk')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^phone:[^]*Says milk[^]*tablet:[^]*Says milk/),
  });
  const picked = await step('tablet', 'tap', 'Pick', '--beside', 'Row b');
  expect(picked.stdout).toMatch(/^tablet:[^]*Says b/);
  expect(await step('phone', 'tap', 'Absent')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('[tap "Break"]'),
    stderr: expect.stringContaining('nothing matches'),
  });
  expect(await step('phone', 'tap', 'bad')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('[phone] Error: broken'),
  });
  expect((await step('phone', 'type', 'Note')).stderr).toContain('type TARGET TEXT');

  const post = async (address, headers) =>
    (await fetch(address, { method: 'POST', headers, body: '{}' })).status;
  for (const call of ['do', 'dump', 'record', 'recorded', 'explore', 'showFinding', 'play']) {
    const address = url.replace('/?', `/api/${call}?`);
    expect(await post(address.replace(/\?.*/, ''))).toBe(401);
    expect(await post(address, { origin: 'http://localhost:1' })).toBe(403);
  }

  await run.interrupt();
  expect((await step('phone', 'look')).stderr).toContain('No app runs on the data folder');
});

test('dump works while the app runs, and has the devices that rest', async () => {
  const cwd = writeProject({
    'app.ts': `
      import { distributedKVStore as kv } from '@kit.ArkData';
      const manager = kv.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
      const store = await manager.getKVStore('notes', { securityLevel: 2, kvStoreType: 1, encrypt: true });
      await store.put('long', '笔记\\u2028😀'.repeat(50000));
      console.log('stored');`,
  });
  const { emulator } = await startEmulator({ dataDir: join(cwd, '.arkdata') });
  await emulator.addDevice({ name: 'watch' });
  await emulator.close();
  const run = startNode(cwd, [CLI, 'run', '--inspect', 'app.ts']);
  await run.printed('stored');
  expect(await arkdata(cwd, 'dump')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('add --decrypt'),
  });
  const live = await arkdata(cwd, 'dump', '--decrypt');
  expect(live.status).toBe(0);
  expect(JSON.parse(live.stdout).devices.map(({ name }) => name)).toEqual(['phone', 'watch']);
  await run.interrupt();
  expect(live.stdout).toBe((await arkdata(cwd, 'dump', '--decrypt')).stdout);
});

// There a test can raise a signal only through the command's own turns.
test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])(
  '%s ends an app that loops for ever',
  async (signal) => {
    const cwd = writeProject({
      'app.ts': `setTimeout(() => { console.log('looping'); while (true) {} }, 1000);`,
    });
    const run = startNode(cwd, [CLI, 'run', 'app.ts']);
    await run.printed('looping');
    await run.interrupt(signal);
    expect(run.child.signalCode).toBe(signal);
  },
);
