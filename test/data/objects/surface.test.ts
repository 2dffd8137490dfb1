import { expect, it } from 'vitest';
import { thrownBy } from '../../system/support.js';
import { startDevices } from './support.js';

async function start() {
  const started = await startDevices(['phone', 'tablet']);
  return { ...started, module: started.phone.require('@ohos.data.distributedDataObject') };
}

it('reads and writes the source itself until it joins, and counts assignments', async () => {
  const { phone, module } = await start();
  const source = { n: 1 };
  const object = module.create(phone.context, source);
  object.n = 2;
  expect(await object.setSessionId(module.genSessionId())).toBeNull();
  object.n = 3;
  expect([source.n, object.n, object.__version]).toEqual([2, 3, 2]);
  expect(object.__sessionId).toMatch(/^\d+$/);
});

it("throws a device's errors in the form of API 9", async () => {
  const { phone, module, open, hints } = await start();
  const object = open(phone, { n: 1 });
  const other = open(phone, {}, '');
  const listener = () => {};
  object.on('change', listener);
  const codes = [
    () => module.create({}, {}),
    () => module.create(phone.context, 1),
    () => other.setSessionId('a b'),
    () => other.setSessionId(1),
    () => other.setSessionId('room'),
    () => other.setAssets('files', []),
    () => object.on('change', listener),
    () => object.on('changed', listener),
    () => object.off(1),
    () => object.save(1),
    () => object.bindAssetStore('photo', { storeName: 'a' }),
  ].map((call) => thrownBy(call).code);
  expect(codes).toEqual([
    401,
    401,
    401,
    '401',
    '15400001',
    15400002,
    '0',
    '0',
    '401',
    '401',
    '401',
  ]);
  expect(module.create(phone.context, null)).toBeNull();
  expect([other.save('local'), hints('object-not-joined').length]).toEqual([1, 1]);
});

it('answers with booleans and hints in the form of API 8, and syncs with the other form', async () => {
  const { tablet, module, open, settled, hints } = await start();
  const [object, other] = [{ n: 1 }, {}].map(module.createDistributedObject);
  object.on(1, 2);
  expect([
    object.setSessionId('a b'),
    object.setSessionId('room'),
    other.setSessionId('room'),
  ]).toEqual([true, true, false]);
  expect(hints('object-session-taken')).toHaveLength(1);
  const remote = open(tablet, { n: undefined });
  await settled();
  expect([remote.n, object.setSessionId(), module.createDistributedObject()]).toEqual([
    1,
    false,
    null,
  ]);
});

it('keeps listeners across sessions, and calls the newest first until it is removed', async () => {
  const { phone, tablet, open, settled } = await start();
  const [a, b] = [open(phone, { n: undefined }, 'first'), open(tablet, { n: undefined })];
  const calls = [];
  const [older, newer] = ['older', 'newer'].map((name) => (id) => calls.push(`${name} ${id}`));
  a.on('change', older);
  a.on('change', newer);
  a.setSessionId('room');
  b.n = 1;
  await settled();
  a.off('change', newer);
  b.n = 1;
  await settled();
  expect(calls).toEqual(['newer room', 'older room', 'older room']);
});

it('ignores what a device cannot keep, with a hint', async () => {
  const { phone, open, hints } = await start();
  const object = open(phone, { n: 1 });
  object.n = 2n;
  object.n = 'x'.repeat(5 << 20);
  expect([object.n, hints('object-value-ignored').length]).toEqual([1, 2]);
});
