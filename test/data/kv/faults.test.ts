import { describe, expect, it, vi } from 'vitest';
import { BUNDLE, codeOf, contentOf, entry, rejection, startPhone, startStore } from './support.js';

const HOUR_MS = 3_600_000;

describe('kvFaults', () => {
  it('fails the next opens, on its own device, and creates nothing', async () => {
    const { phone, open, manager, emulator, managerOn, optionsWith } = await startPhone();
    phone.kvFaults.failNextOpen(15100003);
    phone.kvFaults.failNextOpen('');
    await managerOn(await emulator.addDevice({ name: 'tablet' })).getKVStore(
      'notes',
      optionsWith(),
    );
    const error = await rejection(open());
    expect(error).toMatchObject({ code: 15100003, message: 'Database corrupted' });
    expect(error.hint).toContain('failNextOpen');
    expect(await codeOf(open())).toBe('');
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
    await open();
  });

  it('fails the next write of any kind, which changes nothing', async () => {
    const { phone, store } = await startStore();
    await store.put('a', 1);
    const writes = [
      () => store.put('a', 2),
      () => store.putBatch([entry('b', 1)]),
      () => store.delete('a'),
      () => store.deleteBatch(['a']),
    ];
    for (const write of writes) {
      phone.kvFaults.failNextWrite(14800047);
      expect(await store.get('a')).toBe(1);
      expect(await codeOf(write())).toBe(14800047);
    }
    await Promise.all([store.startTransaction(), store.put('a', 3)]);
    phone.kvFaults.failNextWrite(15100003);
    expect(await codeOf(store.commit())).toBe(15100003);
    await store.rollback();
    await store.put('c', 4);
    expect(await contentOf(store)).toEqual({ a: 1, c: 4 });
  });

  it('can aim at one store, and be withdrawn', async () => {
    const { phone, store, open } = await startStore();
    phone.kvFaults.failNextWrite(1, { storeId: 'other' });
    await store.put('a', 1);
    expect(await codeOf((await open({}, 'other')).put('a', 1))).toBe(1);
    phone.kvFaults.failNextWrite(1);
    phone.kvFaults.clear();
    await store.put('a', 2);
  });

  it('delays opens until the time is up, the delay is cleared or the device stops', async () => {
    const { phone, open, emulator } = await startPhone();
    phone.kvFaults.delayOpen(HOUR_MS);
    phone.kvFaults.delayOpen(1, { storeId: 'quick' });
    const delayed = open();
    await open({}, 'quick');
    await expect(emulator.settled({ timeoutMs: 20 })).rejects.toThrow('getKVStore');
    phone.kvFaults.clear();
    await delayed;
    phone.kvFaults.delayOpen(HOUR_MS);
    const codes = await Promise.all([codeOf(open()), codeOf(open()), emulator.close()]);
    expect(codes).toEqual([15100005, 15100005, undefined]);
  });

  it('kills the service, which tells listeners and leaves stores working', async () => {
    const { phone, store, manager, settled } = await startStore();
    const [kept, removed] = [vi.fn(), vi.fn()];
    for (const listener of [kept, kept, removed]) manager.on('distributedDataServiceDie', listener);
    manager.off('distributedDataServiceDie', removed);
    phone.kvFaults.killService();
    await settled();
    manager.off('distributedDataServiceDie');
    phone.kvFaults.killService();
    await Promise.all([store.put('a', 1), settled()]);
    expect([kept.mock.calls.length, removed.mock.calls.length]).toEqual([1, 0]);
  });

  it('refuses what makes no sense', async () => {
    const { kvFaults } = (await startPhone()).phone;
    expect(() => kvFaults.failNextOpen('401')).toThrow('an error code');
    expect(() => kvFaults.failNextWrite(401, { store: 'a' })).toThrow('no option store');
    expect(() => kvFaults.delayOpen(-1)).toThrow('milliseconds');
  });
});
