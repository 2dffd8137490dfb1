import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { preferences, relationalStore } from '../../../src/index.js';
import { tempDir } from '../../support/temp.js';
import { startPhone, thrownBy } from './support.js';

describe('a store that opens empty', () => {
  it("gets advice once if another context has one of its name, even under hints: 'throw'", async () => {
    const { phone, open, hints } = await startPhone({ hints: 'throw' });
    const written = open();
    written.putSync('dark', true);
    written.flushSync();
    await phone.restart();
    const other = (name) =>
      preferences.getPreferencesSync(phone.context.getApplicationContext(), name);
    other('unrelated');
    expect(hints()).toEqual([]);
    expect([other('settings').hasSync('dark'), other('settings').hasSync('dark')]).toEqual([
      false,
      false,
    ]);
    expect(hints()).toMatchObject([
      { id: 'preferences-other-context', message: expect.stringContaining('haps/entry') },
    ]);
  });
});

it('advises on a name that a device could save only once', async () => {
  const { open, hints } = await startPhone();
  const store = open('n'.repeat(252));
  store.putSync('a', 1);
  await store.flush();
  expect(hints().map(({ id }) => id)).toEqual(['preferences-long-name']);
});

describe('a data group', () => {
  const openIn = (context, dataGroupId) =>
    preferences.getPreferencesSync(context, { name: 'shared', dataGroupId });

  function projectWith(files) {
    const root = tempDir();
    const all = {
      'AppScope/app.json5': '{ app: { bundleName: "com.example.groups" } }',
      'build-profile.json5': '{ modules: [{ name: "entry", srcPath: "./entry" }] }',
      'entry/src/main/module.json5': '{ module: { name: "entry", type: "entry" } }',
      ...files,
    };
    for (const [path, text] of Object.entries(all)) {
      mkdirSync(join(root, path, '..'), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    return root;
  }

  it('is one folder for every context of an area, and is listed for tools', async () => {
    const { phone, context, service } = await startPhone({ dataGroups: ['../a'] });
    const store = openIn(context, '../a');
    store.putSync('n', 1);
    store.flushSync();
    await phone.restart();
    const folder = await phone.context.getGroupDir('../a');
    expect(service().list()).toMatchObject([{ folder: `${folder}/preferences`, name: 'shared' }]);
    expect(openIn(phone.context.getApplicationContext(), '../a').getSync('n', 0)).toBe(1);
    expect(thrownBy(() => openIn(phone.context, 'b'))).toMatchObject({
      code: '15501002',
      hint: expect.stringContaining('dataGroups'),
    });
    expect(await phone.context.getGroupDir('b')).toBe('');
  });

  it('holds a database apart from one of the same name outside it', async () => {
    const { context } = await startPhone({ dataGroups: ['a'] });
    const open = (from, dataGroupId) =>
      relationalStore.getRdbStore(from, { name: 'a.db', securityLevel: 1, dataGroupId });
    (await open(context, 'a')).version = 2;
    const others = [await open(context.getApplicationContext(), 'a'), await open(context)];
    expect(others.map(({ version }) => version)).toEqual([2, 0]);
  });

  it("must be in the project's signing profile, if that lists any", async () => {
    const profile = '\x30\x82{"bundle-info":{"data-group-ids":["a",null]}}\x00';
    const signed = await startPhone({ project: projectWith({ 'signature/app.p7b': profile }) });
    expect(openIn(signed.context, 'a').getAllSync()).toEqual({});
    expect(thrownBy(() => openIn(signed.context, 'b')).code).toBe('15501002');
    const unsigned = await startPhone({ project: projectWith({}) });
    expect(openIn(unsigned.context, 'b').getAllSync()).toEqual({});
    expect(unsigned.hints('data-group-unchecked')).toHaveLength(1);
  });
});
