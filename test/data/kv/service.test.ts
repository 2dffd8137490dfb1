import { describe, expect, it } from 'vitest';
import { KvService } from '../../../src/data/kv/engine/kv-service.js';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { BUNDLE, startPhone, startStore } from './support.js';

const serviceOf = (phone) => EmulatedDevice.unwrap(phone).service(KvService);

describe('the data service', () => {
  it('finds a closed store, and keeps it loaded until the app next closes it', async () => {
    const { phone, store, open, close } = await startStore({}, { autoSync: true });
    const service = serviceOf(phone);
    await Promise.all([store.put('a', 1), close()]);
    expect(service.loadedStores()).toEqual([]);
    const found = await service.find(BUNDLE, 'notes');
    expect([found.replica.get('a'), found.autoSync]).toEqual([1, false]);
    await open({ autoSync: true });
    expect(service.loadedStores()).toEqual([found]);
    expect(found.autoSync).toBe(true);
    await close();
    expect(service.loadedStores()).toEqual([]);
  });

  it('finds no store that is absent, badly named or in a rootDir', async () => {
    const { phone, open } = await startPhone();
    await open({ rootDir: phone.context.filesDir });
    const service = serviceOf(phone);
    for (const names of [
      [BUNDLE, 'notes'],
      ['../..', 'notes'],
      [BUNDLE, '../notes'],
      ['', ''],
    ]) {
      expect(await service.find(...names)).toBeUndefined();
    }
    expect(service.loadedStores()).toEqual([]);
  });

  it('lets whoever finds a store retain it, at any moment of a close', async () => {
    const { phone, open, close } = await startPhone();
    const service = serviceOf(phone);
    for (let delay = 0; delay < 20; delay++) {
      await open();
      const closing = close();
      for (let hop = 0; hop < delay; hop++)
        await (hop % 8 === 7 ? new Promise(setImmediate) : null);
      const found = await service.find(BUNDLE, 'notes');
      const release = found.retain();
      await closing;
      await found.replica.write([{ key: 'a', value: delay }]);
      expect(await found.replica.get('a')).toBe(delay);
      release();
    }
  });

  it('creates a store without an app, and lists all with their options', async () => {
    const { phone, open } = await startPhone();
    const service = serviceOf(phone);
    const options = {
      kind: 'single',
      securityLevel: 1,
      encrypt: true,
      area: 1,
      backup: true,
      autoSync: false,
    };
    const address = { bundleName: BUNDLE, storeId: 'Made' };
    await (await service.create(address, options)).replica.write([{ key: 'a', value: 1 }]);
    await expect(service.create(address, options)).rejects.toThrow('exists');
    expect(await (await open({ encrypt: true }, 'Made')).get('a')).toBe(1);
    await open({ rootDir: phone.context.filesDir });
    expect(service.list()).toMatchObject({
      stores: [
        { ...address, ...options },
        { storeId: 'notes', rootDir: { path: phone.context.filesDir } },
      ],
      problems: [],
    });
  });
});
