import { expect, it } from 'vitest';
import { startEmulator } from '../../support/emulator.js';

const bundleName = 'com.example.app';

async function openOn(device, options = {}) {
  const older = device.require('@ohos.data.distributedData');
  const manager = await older.createKVManager({ bundleName, userInfo: {} });
  const store = await manager.getKVStore('notes', { kvStoreType: 1, ...options });
  return { older, manager, store };
}

async function start(names = ['phone']) {
  const started = await startEmulator({ bundleName });
  const devices = [];
  for (const name of names) devices.push(await started.emulator.addDevice({ name }));
  return { ...started, devices };
}

it('syncs with a store that another device opened with distributedKVStore', async () => {
  const { emulator, devices, eventsOf } = await start(['phone', 'tablet']);
  const [phone, tablet] = devices;
  const { store } = await openOn(phone, { autoSync: true, securityLevel: 1 });
  const current = await tablet
    .require('@ohos.data.distributedKVStore')
    .createKVManager({ bundleName, context: tablet.context })
    .getKVStore('notes', { kvStoreType: 1, autoSync: true, securityLevel: 2 });
  const heard = [];
  store.on('dataChange', 1, ({ insertEntries }) => heard.push(insertEntries[0].key));
  await store.put('from', 'phone');
  await current.put('reply', 'tablet');
  await emulator.settled();
  expect([await current.get('from'), heard]).toEqual(['phone', ['reply']]);
  expect(await store.getSecurityLevel()).toBe(1);
  await openOn(phone);
  const named = eventsOf('hint').filter(({ id }) => id === 'deprecated-module');
  expect(named).toMatchObject([{ device: 'phone', message: expect.stringMatching(/KVStore/) }]);
});

it('keeps the label of a store that is opened again without one', async () => {
  const [phone] = (await start()).devices;
  await (await openOn(phone, { securityLevel: 5 })).store.put('a', 1);
  await phone.restart();
  const { store } = await openOn(phone);
  expect([await store.get('a'), await store.getSecurityLevel()]).toEqual([1, 5]);
});

it('rejects bad arguments and a missing key with a hint and no code', async () => {
  const { older, manager, store } = await openOn((await start()).devices[0]);
  const errors = await Promise.all([
    ...[
      store.get('none'),
      store.put('a', null),
      store.put('a', 1, 2),
      manager.closeKVStore(bundleName, 'notes'),
      manager.getKVStore('other', { kvStoreType: older.KVStoreType.MULTI_VERSION }),
      older.createKVManager({ bundleName }),
    ].map((call) => call.catch((error) => error)),
    new Promise((resolve) => store.put(1, 1, resolve)),
  ]);
  for (const error of errors)
    expect([error.code, typeof error.hint]).toEqual([undefined, 'string']);
  expect(() => new older.Query().isNull('a', 'surplus')).toThrow('invalid arguments!');
  expect(() => store.sync(['id'], new older.Query(), 0)).toThrow('invalid arguments!');
  expect(store.backup).toBeUndefined();
});

it('reads a device store by networkId only', async () => {
  const [phone] = (await start()).devices;
  const { store } = await openOn(phone, { kvStoreType: 0 });
  await store.put('a', 1);
  expect(await store.get(phone.networkId, 'a')).toBe(1);
  await expect(store.get('a')).rejects.toThrow('invalid arguments!');
  await expect(store.getEntries('a')).rejects.toThrow('invalid arguments!');
});
