import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BUNDLE, codeOf, contentOf, filesIn, rejection, startStore } from './support.js';

const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));

/** LevelDB starts a new diary, LOG, whenever it tries to open. */
const dataIn = (folder) =>
  [...filesIn(folder)]
    .map(([path, bytes]) => [relative(folder, path), bytes])
    .filter(([path]) => !/LOG/.test(path));

const DAMAGE = {
  'a manifest that is not JSON': (path) => writeFileSync(join(path, 'store.json'), '{'),
  'options that make no sense': (path) =>
    edit(join(path, 'store.json'), (text) => text.replace('"single"', '"other"')),
  'a later format': (path) =>
    edit(join(path, 'store.json'), (text) => text.replace(/"format": \d+/, '"format": 99')),
  'a damaged database': (path) => writeFileSync(join(path, 'data-1', 'CURRENT'), 'nonsense'),
  'a missing key': (path) => rmSync(join(path, '../../../keys'), { recursive: true }),
};

async function startClosedStore() {
  const started = await startStore({ inMemory: false }, { encrypt: true });
  await started.store.put('a', 1);
  await started.close();
  return { ...started, path: join(started.folder, 'kv', BUNDLE, 'notes') };
}

describe('a store that cannot be read', () => {
  it.each(Object.entries(DAMAGE))(
    'through %s is reported, and set aside by a delete',
    async (_, damage) => {
      const { open, remove, path, manager, hintIds } = await startClosedStore();
      damage(path);
      const before = dataIn(path);
      expect(await codeOf(open({ encrypt: true }))).toBe(15100003);
      expect(dataIn(path)).toEqual(before);
      await remove();
      expect(dataIn(`${path}.aside-1`)).toEqual(before);
      expect(hintIds()).toContain('store-set-aside');
      expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
      expect(await contentOf(await open())).toEqual({});
    },
  );

  it('for want of a manifest is set aside to make room', async () => {
    const { open, path, hintIds } = await startClosedStore();
    rmSync(join(path, 'store.json'));
    expect(await contentOf(await open())).toEqual({});
    expect(readdirSync(`${path}.aside-1`)).toEqual(['data-1']);
    expect(hintIds()).toEqual(['store-set-aside']);
  });

  it('does not hide the other stores', async () => {
    const { open, path, manager, hintIds } = await startClosedStore();
    await open({}, 'other');
    writeFileSync(join(path, 'store.json'), '');
    writeFileSync(join(path, '..', 'stray'), '');
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual(['other']);
    expect(hintIds()).toEqual(['store-unreadable']);
  });
});

it('names a damaged list of rootDir stores', async () => {
  const { open, path } = await startClosedStore();
  writeFileSync(join(path, '..', 'root-dirs.json'), '[');
  expect(await rejection(open({ encrypt: true }))).toMatchObject({
    code: 15100003,
    hint: expect.stringContaining('root-dirs.json'),
  });
});
