import { describe, expect, test } from 'vitest';
import { distributedKVStore } from '../../../../src/index.js';
import { startEmulator } from '../../../support/emulator.js';
import { DOUBLE, INTEGER, STRING, schemaOf, thrownBy } from './schemas.js';

const { KVStoreType, Query, SecurityLevel, SubscribeType, SyncMode } = distributedKVStore;
const SYNC_FAILED = 27459584;
const n = [INTEGER, '0'];

describe.each(['SINGLE_VERSION', 'DEVICE_COLLABORATION'])('%s', (type) => {
  async function startPair(...schemas) {
    const { emulator, eventsOf } = await startEmulator();
    const join = async (name, schema) => {
      const { context, networkId } = await emulator.addDevice({ name });
      const manager = distributedKVStore.createKVManager({
        context,
        bundleName: 'com.example.app',
      });
      const options = { kvStoreType: KVStoreType[type], securityLevel: SecurityLevel.S1, schema };
      return { networkId, store: await manager.getKVStore('store', options) };
    };
    const [phone, tablet] = [await join('phone', schemas[0]), await join('tablet', schemas[1])];
    await emulator.settled();
    return {
      sender: phone.store,
      receiver: tablet.store,
      hints: () =>
        eventsOf('hint')
          .map(({ message }) => message)
          .join('\n'),
      push(...query) {
        phone.store.sync([tablet.networkId], ...query, SyncMode.PUSH_ONLY);
        return emulator.settled();
      },
      async received(query = new Query()) {
        const entries = await tablet.store.getEntries(query);
        return Object.fromEntries(entries.map(({ key, value }) => [key, value.value]));
      },
    };
  }

  async function numberedPair() {
    const schema = schemaOf({ n }, { indexes: ['n'] });
    const pair = await startPair(schema, schema);
    for (const [index, key] of ['a0', 'a1', 'b2', 'b3'].entries()) {
      await pair.sender.put(key, `{"n":${index}}`);
    }
    return pair;
  }

  test.each([
    [(q) => q.inNumber('n', [1, 2]), ['a1', 'b2']],
    [(q) => q.prefixKey('b').lessThan('n', Infinity), ['b2', 'b3']],
    [(q) => q.equalTo('n', NaN).or().like('n', '3'), ['b3']],
    [(q) => q.prefixKey('a').orderByDesc('n').limit(1, 0), ['a1']],
    [(q) => q.inNumber('n', [1, 2, 3]).limit(1, 1), ['b2']],
  ])('a sync with %s sends only its rows', async (build, keys) => {
    const { push, received } = await numberedPair();
    await push(build(new Query()));
    expect(Object.keys(await received())).toEqual(keys);
  });

  test('a row that stops matching is withdrawn, also from the index', async () => {
    const { sender, receiver, push, received } = await numberedPair();
    const ones = new Query().equalTo('n', 1);
    await push(ones);
    expect(await received(ones)).toEqual({ a1: '{"n":1}' });
    const deleted = [];
    receiver.on('dataChange', SubscribeType.SUBSCRIBE_TYPE_REMOTE, ({ deleteEntries }) => {
      deleted.push(...deleteEntries.map(({ key }) => key));
    });
    await sender.put('a1', '{"n":9}');
    await push(ones);
    expect([await received(), await received(ones), deleted]).toEqual([{}, {}, ['a1']]);
  });

  test('a sync with a field query needs a schema', async () => {
    const { push } = await startPair(undefined, undefined);
    expect(thrownBy(() => push(new Query().isNull('n')))).toMatchObject({
      code: '',
      hint: expect.stringContaining('needs a schema'),
    });
  });

  test.each([
    [undefined, 'the other has none'],
    [schemaOf({ n: [DOUBLE, '0'] }), 'field "n" had type'],
  ])('stores whose schemas clash do not sync (%#)', async (other, words) => {
    const { sender, push, received, hints } = await startPair(schemaOf({ n }), other);
    const statuses = [];
    sender.on('syncComplete', ([[, status]]) => statuses.push(status));
    await sender.put('a', '{}');
    await push();
    expect([statuses, await received()]).toEqual([[SYNC_FAILED], {}]);
    expect(hints()).toContain(words);
  });

  test('a receiver with a newer schema fills in defaults and skips misfits', async () => {
    const newer = schemaOf({ n, s: [STRING, 'x'] }, { indexes: ['s'] });
    const { sender, push, received } = await startPair(schemaOf({ n }), newer);
    await sender.put('fits', '{"n":1}');
    await sender.put('misfit', '{"n":2,"s":2}');
    await push();
    expect(await received()).toEqual({ fits: '{"n":1,"s":"x"}' });
    expect(await received(new Query().equalTo('s', 'x'))).toHaveProperty('fits');
  });
});
