import { expect, test } from 'vitest';
import { distributedKVStore as kv } from '../../../../src/index.js';
import {
  BUNDLE,
  contentOf,
  group,
  PULL_ONLY,
  PUSH_ONLY,
  PUSH_PULL,
  schemaOf,
  STATUS,
  sync,
} from './support.js';

const { S2, S3 } = kv.SecurityLevel;
const lowLevel = { device: { securityLevel: 1 } };

test.each([
  [
    'labels differ',
    [{}, { securityLevel: S2 }],
    STATUS.security,
    'sync-labels-differ',
    'S1 on "a" and S2 on "b"',
  ],
  [
    'types differ',
    [{}, { kvStoreType: 0 }],
    STATUS.error,
    'sync-types-differ',
    'DEVICE_COLLABORATION on "b"',
  ],
  [
    'only one has a schema',
    [{}, { schema: schemaOf('n') }],
    STATUS.error,
    'sync-schemas-differ',
    'schema',
  ],
  [
    'schemas clash',
    [{ schema: schemaOf('m') }, { schema: schemaOf('n') }],
    STATUS.error,
    'sync-schemas-differ',
    'schema',
  ],
])('when %s, every mode is refused with a hint', async (_, each, status, id, cause) => {
  const {
    nodes: [a, b],
    hints,
    eventsOf,
  } = await group(each);
  await a.store.put('a', '{}');
  await b.store.put('b', '{}');
  for (const mode of [PULL_ONLY, PUSH_ONLY, PUSH_PULL]) expect(await sync(a, b, mode)).toBe(status);
  expect(Object.keys(await contentOf(a))).toEqual(['a']);
  expect(Object.keys(await contentOf(b))).toEqual(['b']);
  expect(hints(id)[0].message).toContain(cause);
  expect(eventsOf('sync')[0]).toMatchObject({ outcome: 'refused', device: 'a', peer: 'b' });
});

test('a schema syncs with its upgrade, which fills in defaults and skips misfits', async () => {
  const {
    nodes: [a, b],
    hints,
  } = await group([{ schema: schemaOf('m') }, { schema: schemaOf('m', 'n'), encrypt: true }]);
  await a.store.put('fits', '{"m":1}');
  await a.store.put('misfit', '{"m":1,"n":"text"}');
  expect(await sync(a, b)).toBe(STATUS.ok);
  expect(await contentOf(b)).toEqual({ fits: '{"m":1,"n":0}' });
  expect(hints('sync-schema-misfit')[0].message).toContain('"misfit"');
});

test('a device whose level is too low may send but not receive', async () => {
  const {
    nodes: [high, low],
    hints,
  } = await group([{}, lowLevel], { store: { securityLevel: S3 } });
  await high.store.put('secret', 1);
  await low.store.put('steps', 2);
  expect(await sync(high, low, PUSH_ONLY)).toBe(STATUS.security);
  expect(await sync(low, high, PUSH_PULL)).toBe(STATUS.security);
  expect(await contentOf(high)).toEqual({ secret: 1, steps: 2 });
  expect(await contentOf(low)).toEqual({ steps: 2 });
  expect(hints('sync-device-level')[0].message).toContain('"b" has security level 1');
});

test('the level also keeps out records that another device passes on', async () => {
  const {
    nodes: [a, b, low],
    emulator,
    settled,
  } = await group([{}, {}, lowLevel], { store: { securityLevel: S3, autoSync: true } });
  await emulator.partition([a.device], [low.device]);
  await a.store.put('secret', 1);
  await low.store.put('steps', 2);
  await settled();
  expect(await contentOf(a)).toEqual({ secret: 1, steps: 2 });
  expect(await contentOf(b)).toEqual({ secret: 1, steps: 2 });
  expect(await contentOf(low)).toEqual({ steps: 2 });
});

test.each([0, 1])('without the permission on device %i nothing travels', async (index) => {
  const { nodes, hints } = await group([{}, {}]);
  const [a, b] = nodes;
  nodes[index].device.revokePermission();
  await a.store.put('k', 1);
  expect(await sync(a, b)).toBe(STATUS.error);
  expect(await contentOf(b)).toEqual({});
  expect(hints('sync-permission')[0].message).toContain(`On "${nodes[index].device.name}"`);
  nodes[index].device.grantPermission();
  expect(await sync(a, b)).toBe(STATUS.ok);
});

test.each([
  ['documented', STATUS.error],
  ['device', STATUS.ok],
])('enableSync and setSyncRange under the %s behaviour', async (behaviour, status) => {
  const {
    nodes: [a, b],
  } = await group([{}, {}], { behaviour });
  await b.store.enableSync(false);
  expect([await sync(a, b), await sync(b, a)]).toEqual([status, status]);
  await b.store.enableSync(true);
  await a.store.setSyncRange(['home'], ['home']);
  await b.store.setSyncRange(['work'], ['home']);
  expect([await sync(a, b), await sync(b, a)]).toEqual([status, status]);
  await b.store.setSyncRange(['work', 'home'], ['home']);
  expect(await sync(a, b)).toBe(STATUS.ok);
});

test('a device that cannot be reached is explained', async () => {
  const {
    nodes: [a, b, unbound],
    hints,
    settled,
  } = await group([{}, {}, { device: { bound: false } }]);
  const devices = a.device.require('@ohos.distributedDeviceManager').createDeviceManager(BUNDLE);
  const [{ deviceId }] = devices.getAvailableDeviceListSync();
  const refusal = (cause) =>
    expect.objectContaining({ code: '', hint: expect.stringContaining(cause) });
  expect(() => a.store.sync([deviceId], PUSH_PULL)).toThrow(refusal('where a networkId belongs'));
  expect(() => a.store.sync([unbound.id], PUSH_PULL)).toThrow(refusal('not bound'));

  a.store.sync([b.id, unbound.id], PUSH_PULL);
  await settled();
  expect(hints('sync-device-dropped')[0].message).toContain('"c" is not bound');
  await b.device.goOffline();
  expect(() => a.store.sync([b.id], PUSH_PULL)).toThrow(refusal('"b" is offline'));
});
