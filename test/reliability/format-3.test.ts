// The folder and its dump are as version 0.2 wrote them. Never write either again: a later format
// gets its own. The program ended without closing anything, so its last writes are in journals.
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { distributedDataObject, distributedKVStore as kv, preferences } from '../../src/index.js';
import { imported } from '../dump/support.js';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { writeApp } from '../ui/support.js';
import { BUNDLE, contentOf, managerOf, STATUS, sync } from '../data/kv/sync/support.js';
import { openApp, PUSH } from '../data/relational/tables/support.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
/** A saved object lives for 24 hours, so it is read at a time before it was saved. */
const EARLIER = Date.UTC(2020, 0, 1);

function copied() {
  const dataDir = tempDir();
  cpSync(fixture('format-3'), dataDir, { recursive: true });
  return dataDir;
}

describe.each([
  ['the folder', copied],
  ['its dump', () => imported(readFileSync(fixture('format-3.json')))],
])('format 3: %s', (_, makeFolder) => {
  async function start(options) {
    const dataDir = await makeFolder();
    const started = await startEmulator({ dataDir, bundleName: BUNDLE, ...options });
    const phone = await started.emulator.addDevice({ name: 'phone' });
    const tablet = await started.emulator.addDevice({ name: 'tablet' });
    return { ...started, phone, tablet };
  }

  async function open(device, storeId, options) {
    const store = await managerOf(device).getKVStore(storeId, {
      createIfMissing: false,
      securityLevel: 2,
      kvStoreType: kv.KVStoreType.SINGLE_VERSION,
      ...options,
    });
    return { store, id: device.networkId };
  }

  test.each([
    ['notes', false],
    ['secrets', true],
  ])(
    'the store %s syncs on from its versions, and restores its backup',
    async (storeId, encrypt) => {
      const { phone, tablet, eventsOf } = await start();
      const [a, b] = [
        await open(phone, storeId, { encrypt }),
        await open(tablet, storeId, { encrypt }),
      ];
      const values = { text: 'héllo 世界', number: -1.5, yes: true, bytes: Uint8Array.of(0, 255) };
      expect(await contentOf(a)).toEqual({ ...values, theirs: 'overwritten', shared: 'earlier' });
      expect(await sync(a, b)).toBe(STATUS.ok);
      for (const node of [a, b])
        expect(await contentOf(node)).toEqual({
          ...values,
          theirs: 'overwritten',
          shared: 'later',
        });
      expect(eventsOf('conflict').map(({ key }) => key)).toEqual(['shared']);
      await a.store.restore('Monday');
      expect(await contentOf(a)).toEqual({ ...values, theirs: 'first', deleted: 'old' });
    },
  );

  test("a device store has a peer's rows", async () => {
    const { phone, tablet } = await start();
    const { store } = await open(phone, 'feed', {
      kvStoreType: kv.KVStoreType.DEVICE_COLLABORATION,
    });
    expect([await store.get('steps'), await store.get(tablet.networkId, 'steps')]).toEqual([
      100, 200,
    ]);
  });

  test('a distributed table has its copy, and syncs what changed since', async () => {
    const { phone, tablet } = await start();
    const [a, b] = [
      await openApp(phone, { schema: null }),
      await openApp(tablet, { schema: null }),
    ];
    expect(await b.textsOf(a)).toEqual(['Bread', 'Milk']);
    await a.sync(PUSH);
    expect(await b.textsOf(a)).toEqual(['Oat milk', 'Tea']);
  });

  test('a saved object has its properties, and its asset has its file', async () => {
    const { emulator, phone } = await start({ simulate: true, now: EARLIER });
    const object = distributedDataObject.create(phone.context, {
      title: undefined,
      tags: undefined,
      photo: { name: '', uri: '', path: '', createTime: '', modifyTime: '', size: '' },
    });
    await object.setSessionId('draft');
    await emulator.settled();
    expect([object.title, object.tags]).toEqual(['Café', ['a', 1]]);
    expect(phone.require('@kit.CoreFileKit').fileIo.readTextSync(object.photo.path)).toBe('pixels');
  });

  test('pages have their saved state, and preferences their values', async () => {
    const project = writeApp({ Index: readFileSync(fixture('format-3-app/Index.ets'), 'utf8') });
    const { phone } = await start({ project });
    await phone.launch();
    expect(phone.screen.texts()).toEqual(['7 夜 9', 'Fill']);
    const settings = await preferences.getPreferences(phone.context, 'settings');
    expect(await settings.getAll()).toEqual({ theme: 'dark', big: 2n ** 70n });
  });
});
