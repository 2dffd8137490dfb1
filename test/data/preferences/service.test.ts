import { describe, expect, it, vi } from 'vitest';
import { preferences } from '../../../src/index.js';
import { startPhone, xml } from './support.js';

const numbers = (entries) =>
  new Map(Object.entries(entries).map(([key, value]) => [key, { type: 'double', value }]));

it('emits a change event when what an app would read changes', async () => {
  const { open, reopen, eventsOf } = await startPhone();
  open().putSync('a', 1);
  open().putSync('a', 1);
  open().putSync('b', 1);
  open().flushSync();
  open().deleteSync('a');
  reopen().clearSync();
  expect(eventsOf('change').map(({ keys }) => keys.join())).toEqual(['a', 'b', 'a', 'a', 'a,b']);
  expect(eventsOf('change')[0]).toMatchObject({
    device: 'phone',
    bundleName: 'com.example.app',
    module: 'preferences',
    storeId: 'settings',
    origin: 'local',
  });
});

describe('changes that were never flushed', () => {
  it('earn one hint per store when the device stops', async () => {
    const { emulator, context, open, reopen, hints } = await startPhone();
    for (const name of ['flushed', 'deleted', 'evicted']) open(name).putSync('a', 1);
    for (const key of 'abcdefg') open().putSync(key, 1);
    open('flushed').flushSync();
    await preferences.deletePreferences(context, 'deleted');
    reopen('evicted');
    expect(hints()).toEqual([]);
    await emulator.close();
    expect(hints('preferences-never-flushed').map(({ message }) => message)).toEqual([
      expect.stringContaining('"evicted"'),
      expect.stringMatching(/"settings".*"e" and 2 more/),
    ]);
  });

  it('fail close() when hints throw', async () => {
    const { emulator, open } = await startPhone({ hints: 'throw' });
    open().putSync('a', 1);
    await expect(emulator.close()).rejects.toThrow('never flushed');
  });
});

describe('for tools', () => {
  it('lists the stores of every app and folder, and no companions', async () => {
    const { phone, service, address, open, writeFile } = await startPhone();
    const other = {
      bundleName: 'com.Example.Other',
      folder: '/data/storage/el1/base/preferences',
      name: 'other.db',
    };
    service().replace(other, numbers({ a: 1 }));
    await phone.restart();
    writeFile('damaged');
    for (const suffix of ['broken', 'broken.2', 'lock']) writeFile('', `settings.${suffix}`);
    writeFile(xml(''), '.draft-0.12.tmp');
    open('untouched');
    open('unflushed').putSync('a', 1);
    expect(new Set(service().list())).toEqual(
      new Set([other, address, { ...address, name: 'unflushed' }]),
    );
  });

  it('reads the cache if the store is open, and else the file, changing neither', async () => {
    const { context, service, address, open, writeFile, files } = await startPhone();
    writeFile(xml('<double key="a" value="1"/>'));
    open().putSync('b', 2);
    expect(service().read(address)).toEqual(numbers({ a: 1, b: 2 }));
    expect(service().unflushedKeys(address)).toEqual(['b']);
    await preferences.removePreferencesFromCache(context, 'settings');
    expect(service().read(address)).toEqual(numbers({ a: 1 }));
    writeFile('damaged');
    expect(() => service().read(address)).toThrow('not a valid preferences file');
    expect(files()).toEqual(['settings']);
  });

  it('replaces or erases a file under an app that has it open', async () => {
    const { emulator, service, address, open, readFile, files, hints } = await startPhone({
      behaviour: 'device',
    });
    const store = open();
    const listener = vi.fn();
    store.putSync('same', 1);
    store.putSync('gone', 2);
    store.on('change', listener);
    service().replace(address, numbers({ same: 1, tiny: 1e-9 }));
    await emulator.settled();
    expect(store.getAllSync()).toEqual({ same: 1, tiny: 1e-9 });
    expect(listener.mock.calls).toEqual([['gone'], ['tiny']]);
    expect(readFile()).toContain('"1e-9"');

    service().erase(address);
    expect([store.getAllSync(), files(), service().list()]).toEqual([{}, [], []]);
    store.putSync('later', 1);
    expect(open().hasSync('later')).toBe(true);
    store.flushSync();
    await emulator.close();
    expect(hints()).toEqual([]);
  });

  it('sets an unreadable file aside before replacing it', async () => {
    const { service, address, writeFile, readFile } = await startPhone();
    writeFile('damaged');
    service().replace(address, numbers({ a: 1 }));
    expect(readFile('settings.broken')).toBe('damaged');
  });

  it('refuses an address outside the data of an app', async () => {
    const { service, address } = await startPhone();
    for (const wrong of [{ name: '../a' }, { name: '' }, { folder: '/data/../etc' }]) {
      expect(() => service().replace({ ...address, ...wrong }, new Map())).toThrow(TypeError);
    }
  });
});
