import { basename, dirname, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { preferences } from '../../../src/index.js';
import { startEmulator } from '../../support/emulator.js';
import { codeOf, names, rdb, startWithPeople } from '../relational/support.js';
import { startPhone } from './support.js';

// Answers as the file systems of macOS and Windows do.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const resolve = (path) => {
    if (fs.existsSync(path) || !fs.existsSync(dirname(path))) return path;
    const namesake = fs
      .readdirSync(dirname(path))
      .find((name) => name.toLowerCase() === basename(path).toLowerCase());
    return namesake ? join(dirname(path), namesake) : path;
  };
  return {
    ...fs,
    existsSync: (path) => fs.existsSync(resolve(path)),
    statSync: (path, options) => fs.statSync(resolve(path), options),
  };
});

it('keeps preferences from reading, replacing or deleting a file of another case', async () => {
  const { context, open, reopen, files } = await startPhone();
  const [lower, upper] = [open('settings'), open('Settings')];
  lower.putSync('a', 1);
  await lower.flush();
  upper.putSync('b', 2);

  const clash = {
    hint: expect.stringContaining('Settings and settings are two files on a device'),
  };
  await expect(upper.flush()).rejects.toMatchObject(clash);
  await expect(preferences.deletePreferences(context, 'Settings')).rejects.toMatchObject(clash);
  await preferences.removePreferencesFromCache(context, 'Settings');
  await expect(preferences.getPreferences(context, 'Settings')).rejects.toMatchObject(clash);
  expect(files()).toEqual(['settings']);
  expect(reopen().getAllSync()).toEqual({ a: 1 });
});

it('does the same for files that a simulation keeps in memory', async () => {
  const { emulator } = await startEmulator({ simulate: true });
  const { context } = await emulator.addDevice({ name: 'phone' });
  const open = (name) => preferences.getPreferencesSync(context, { name });
  const [lower, upper] = [open('settings'), open('Settings')];
  lower.putSync('a', 1);
  await lower.flush();
  upper.putSync('b', 2);

  await expect(upper.flush()).rejects.toMatchObject({
    hint: expect.stringContaining('Settings and settings are two files on a device'),
  });
  preferences.removePreferencesFromCacheSync(context, 'settings');
  expect(open('settings').getAllSync()).toEqual({ a: 1 });
});

it('does the same for databases and their backups', async () => {
  const { store, open, phone } = await startWithPeople();
  expect(await codeOf(open({ name: 'App.db' }))).toBe(14800010);
  expect(await codeOf(rdb.deleteRdbStore(phone.context, 'App.db'))).toBe(14800010);
  expect(await codeOf(store.backup('APP.db'))).toBe(14800010);
  expect(names(store)).toEqual(['Ann', 'Bob', 'Cy']);
});
