import { describe, expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { startNode, writeProject } from '../support/project.js';
import { action, install, launch, page, writeApp } from '../ui/support.js';

const DATA = `import { distributedKVStore as kv, preferences } from '@kit.ArkData';
  import { distributedDeviceManager } from '@kit.DistributedServiceKit';
  const open = () => kv.createKVManager({ context: getContext(), bundleName: 'com.example.pages' })
    .getKVStore('s', { kvStoreType: 1, securityLevel: 2 });
  const boom = () => { throw new Error('boom'); };\n`;

const onTap = (code) => DATA + page('', action('go', code));

describe('what the app throws', () => {
  test.each([
    [
      'a listener',
      `open().then((store) => { store.on('dataChange', 2, boom); store.put('k', 1); })`,
    ],
    ['a callback', `preferences.getPreferences(getContext(), 'p', boom)`],
    ['an async callback', `preferences.getPreferences(getContext(), 'p', async () => boom())`],
  ])('in %s fails the action, and nothing after it', async (_, code) => {
    const { screen, emulator } = await launch(onTap(code));
    await expect(screen.tap({ id: 'go' })).rejects.toThrow('boom');
    await emulator.settled();
  });

  test.each([
    ['a timer', 'setTimeout(() => { later.done(); boom(); }, 0)', 'boom'],
    ['a late handler', 'return later.wait.then(() => { later.done(); boom(); })', 'boom'],
    [
      'a promise that it let go of',
      `open().then((s) => s.get('no')).finally(later.done)`,
      'Not found',
    ],
    ['one with no Error in it', `Promise.reject('boom'); later.done()`, 'boom'],
  ])('in %s fails the next settled(), once', async (name, code, message) => {
    const { phone, screen, emulator, hints } = await install(
      onTap(name === 'a timer' ? `later.wait.then(() => ${code})` : code),
    );
    const later = {};
    let release;
    later.wait = new Promise((resolve) => (release = resolve));
    const done = new Promise((resolve) => (later.done = resolve));
    phone.standIn('globalThis', { later });
    await phone.launch();
    await screen.tap({ id: 'go' });
    release();
    await done;
    await expect(emulator.settled()).rejects.toThrow(message);
    await emulator.settled();
    expect(hints('app-threw')).toEqual([expect.stringContaining(message)]);
  });

  test('is still its own when one failure rejects several of its promises', async () => {
    const code = `const failed = open().then(boom); failed.then(String); failed.then(Number)`;
    const { screen, emulator, hints } = await launch(onTap(code));
    await screen.tap({ id: 'go' });
    await expect(emulator.settled()).rejects.toThrow('boom');
    expect(hints('app-threw')).toHaveLength(2);
  });

  test('is told of the device that it came from, among several emulators', async () => {
    const project = writeApp({ Index: onTap(`open().then(boom)`) });
    const [first, second] = [await startEmulator({ project }), await startEmulator({ project })];
    const tablet = await first.emulator.addDevice({ name: 'tablet' });
    await tablet.launch();
    for (const { emulator } of [first, second])
      await (await emulator.addDevice({ name: 'phone' })).launch();
    await tablet.screen.tap({ id: 'go' });
    await second.emulator.settled();
    await expect(first.emulator.close()).rejects.toThrow('boom');
    expect(first.eventsOf('hint')).toMatchObject([{ id: 'app-threw', device: 'tablet' }]);
  });

  test.each([
    [
      "the app's, which nobody asked for",
      `await phone.screen.tap({ id: 'go' })`,
      '"phone" threw Error: boom',
    ],
    [
      "the app's, which the script was given and let go of",
      `await phone.screen.tap({ id: 'go' }); emulator.settled()`,
      'Error: boom',
    ],
    [
      "the script's own",
      `Promise.reject(new Error('mine')); await emulator.close()`,
      'Error: mine',
    ],
  ])('a rejection that is %s fails the process', async (_, code, printed) => {
    const project = writeApp({ Index: onTap('open().then(boom)') });
    const script = `import { createEmulator } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
      const emulator = await createEmulator(${JSON.stringify({ project, hints: 'silent' })});
      const phone = await emulator.addDevice({ name: 'phone' });
      await phone.launch();
      ${code}`;
    expect(
      await startNode(writeProject({ 'main.mjs': script }), ['main.mjs']).exited,
    ).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(printed),
    });
  });
});

test("Node's globals are undefined in the app's sources, unless the app supplies them", async () => {
  const { screen, hints } = await launch(
    `globalThis.btoa = () => 'own';\n` +
      page(
        '',
        `Text([typeof process, typeof globalThis.fetch, 'Buffer' in globalThis, btoa(), typeof Intl].join())`,
      ),
  );
  expect(screen.texts()).toEqual(['undefined,undefined,false,own,object']);
  expect(hints('node-global')).toEqual([expect.stringContaining('Import process from @kit.ArkTS')]);
});

test.each([
  ['', 1],
  ['await', 0],
])('a first page that follows "%s a read" gets %i hints about the race', async (word, count) => {
  const { hints } = await launch(page('', `Text('x')`), {
    'ets/EntryAbility.ets': `${DATA} import { UIAbility } from '@kit.AbilityKit';
      export default class extends UIAbility {
        async onWindowStageCreate(stage) {
          ${word} preferences.getPreferences(this.context, 'p');
          stage.loadContent('pages/Index');
        }
      }`,
  });
  expect(hints('first-page-race')).toHaveLength(count);
});

test("hints: 'throw' excuses a peer that has yet to launch, and none that has launched", async () => {
  const sync = `return open().then((store) => store.sync(distributedDeviceManager.createDeviceManager('a')
    .getAvailableDeviceListSync().map((peer) => peer.networkId), 2))`;
  const project = writeApp({ Index: onTap(sync) });
  const { emulator } = await startEmulator({ project, hints: 'throw' });
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  phone.grantPermission();
  await phone.launch();
  await phone.screen.tap({ id: 'go' });
  await emulator.settled();
  tablet.grantPermission();
  await tablet.launch();
  await phone.screen.tap({ id: 'go' });
  await expect(emulator.settled()).rejects.toMatchObject({ id: 'sync-no-store' });
});
