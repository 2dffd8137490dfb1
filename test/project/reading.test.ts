import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject } from '../../src/project/read-project.js';
import { startEmulator } from '../support/emulator.js';
import { arkdata, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { moduleFiles, writeApp } from './support.js';

const PROFILE = 'src/main/resources/base/profile';

test('modules, abilities, pages and routes are read, in the spelling of any year', () => {
  const root = writeApp({
    'build-profile.json5': { modules: [{ srcPath: './lib' }, { srcPath: '.\\phone' }] },
    ...moduleFiles('unlisted'),
    ...moduleFiles(
      'lib',
      { type: 'har', routerMap: '$profile:routes' },
      {
        [`${PROFILE}/routes.json`]: {
          routerMap: [
            { name: 'About', pageSourceFile: 'src/main/ets/About.ets', buildFunction: 'about' },
          ],
        },
        'src/main/ets/About.ets': '',
      },
    ),
    ...moduleFiles(
      'phone',
      {
        srcEntrance: './ets/Stage.ts',
        pages: '$profile:pages',
        abilities: [
          { name: 'Second', srcEntry: './ets/Absent.ets', launchType: 'standard' },
          {
            name: 'Main',
            srcEntrance: './ets/Main.ts',
            visible: true,
            skills: [{ actions: ['action.system.home'] }],
          },
        ],
      },
      {
        [`${PROFILE}/pages.json`]: { src: ['pages/index'] },
        'src/main/ets/Stage.ts': '',
        'src/main/ets/Main.ets': '',
        'src/main/ets/pages/Index.ets': '',
        'src/ohosTest/module.json5': { module: { name: 'phone_test' } },
      },
    ),
  });
  const { bundleName, modules, mainModule } = readProject(join(root, 'lib', 'src'));
  const source = (path) => join(root, 'phone/src/main/ets', path);
  expect([bundleName, ...modules.map(({ name }) => name)]).toEqual([
    'org.shop',
    'lib',
    'phone',
    'phone_test',
  ]);
  expect(mainModule.mainAbility).toMatchObject({ name: 'Main', exported: true });
  expect([mainModule.stageFile, mainModule.mainAbility.file, mainModule.pages[0].file]).toEqual(
    ['Stage.ts', 'Main.ets', 'pages/Index.ets'].map(source),
  );
  expect(modules[0].routes[0].file).toBe(join(root, 'lib/src/main/ets/About.ets'));
  expect(mainModule.abilities[0].launchType).toBe('multiton');
  expect(() => mainModule.abilities[0].file).toThrow(
    /module\.json5:\d+ names ".\/ets\/Absent.ets"/,
  );
});

test.each([
  [{ compileSdkVersion: 9 }, 9],
  [{ products: [{ targetSdkVersion: '20', compatibleSdkVersion: 12 }] }, 20],
  [
    {
      products: [
        { name: 'pro', targetSdkVersion: 1 },
        { name: 'default', compatibleSdkVersion: '5.0.0(12)' },
      ],
    },
    12,
  ],
  [{}, undefined],
])('the target API of %j is %s', (app, version) => {
  expect(
    readProject(writeApp({ 'build-profile.json5': { app }, ...moduleFiles('entry') })).targetApi,
  ).toBe(version);
});

test.each([
  [{}, 'is not a DevEco project: neither'],
  [{ 'Shop/AppScope/app.json5': '{}' }, 'but holds 1. Name one'],
  [
    { 'entry/src/main/config.json': '{}', 'entry/src/main/ets/app.ets': '' },
    'is an FA-model project (it',
  ],
  [
    { 'entry/src/main/config.json': '{}', 'entry/src/main/js/a.hml': '' },
    'FA-model project with HML pages',
  ],
  [{ 'AppScope/app.json5': '{}' }, 'has no module'],
  [
    { 'AppScope/app.json5': '{}', 'entry/src/main/module.json5': '{\n module: [}' },
    /module\.json5 is not valid.* 2:/,
  ],
  [
    { 'src/main/module.json5': `{ module: {\n pages: '$profile:gone' } }` },
    /module\.json5:2 names "\$profile:gone"/,
  ],
  [{ 'src/main/module.json5': `{ module: { name: '../up' } }` }, 'is no module name'],
])('%j is refused with its reason', async (files, reason) => {
  await expect(startEmulator({ project: writeProject(files) })).rejects.toThrow(reason);
});

const NOTES = `import { preferences, relationalStore } from '@kit.ArkData';
  export const folder = getContext().databaseDir;
  export async function visit() {
    const prefs = await preferences.getPreferences(getContext(), 'p');
    const db = await relationalStore.getRdbStore(getContext(), { name: 'a.db', securityLevel: 1, encrypt: true });
    await prefs.put('n', ++db.version + (await prefs.get('n', 0)));
    await prefs.flush();
    return prefs.get('n', 0);
  }`;

async function visit(file, options) {
  const { emulator } = await startEmulator({ bundleName: 'org.shop', ...options });
  const phone = await emulator.addDevice({ name: 'phone' });
  const { folder, visit } = await phone.load(file);
  const seen = [phone.context.abilityInfo.moduleName, folder.split('/').at(-1), await visit()];
  await emulator.close();
  return seen;
}

test("a module's data is under its real name, and moves there from entry", async () => {
  const project = writeApp(moduleFiles('phone', {}, { 'src/main/ets/Notes.ets': NOTES }));
  const file = join(project, 'phone/src/main/ets/Notes.ets');
  expect(await visit(file, {})).toEqual(['phone', 'phone', 1]);

  const dataDir = tempDir();
  const outside = join(writeProject({ 'Notes.ets': NOTES }), 'Notes.ets');
  expect(await visit(outside, { dataDir })).toEqual(['entry', 'entry', 1]);
  expect(await visit(file, { dataDir })).toEqual(['phone', 'phone', 3]);
  expect(await visit(file, { dataDir, project })).toEqual(['phone', 'phone', 6]);
  // What entry holds now replaces nothing.
  expect(await visit(outside, { dataDir })).toEqual(['entry', 'entry', 1]);
  expect(await visit(file, { dataDir })).toEqual(['phone', 'phone', 10]);
});

test('a move from entry that was cut short is finished, also for preferences in other places', async () => {
  const project = writeApp(moduleFiles('phone', {}, { 'src/main/ets/Notes.ets': NOTES }));
  const dataDir = tempDir();
  await visit(join(writeProject({ 'Notes.ets': NOTES }), 'Notes.ets'), { dataDir });
  const { emulator } = await startEmulator({ bundleName: 'org.shop', dataDir });
  const phone = await emulator.addDevice({ name: 'phone' });
  const older = phone.require('@ohos.data.storage').default;
  const storage = older.getStorageSync(`${phone.context.filesDir}/odd`);
  storage.putSync('kept', 1);
  storage.flushSync();
  await emulator.close();
  const device = join(dataDir, 'devices/phone');
  const databases = join(device, 'apps/org.shop/data/storage/el2/database');
  renameSync(join(databases, 'entry'), join(databases, 'phone'));
  writeFileSync(join(device, 'moving-entry'), '');

  const file = join(project, 'phone/src/main/ets/Notes.ets');
  expect(await visit(file, { dataDir })).toEqual(['phone', 'phone', 3]);
  const { stdout } = await arkdata(dataDir, 'dump', '--data-dir', '.', '--decrypt');
  expect(stdout.match(/haps\/\w+\/files/g)).toEqual(['haps/phone/files']);
});

test('a context taken before a load shares its folders with the app', async () => {
  const project = writeApp(moduleFiles('phone', {}, { 'src/main/ets/Notes.ets': NOTES }));
  const phone = await (await startEmulator()).emulator.addDevice({ name: 'phone' });
  const { databaseDir } = phone.context;
  expect((await phone.load(join(project, 'phone/src/main/ets/Notes.ets'))).folder).toBe(
    databaseDir,
  );
});

test('a file still loads when its project cannot be read', async () => {
  const project = writeApp({
    'entry/src/main/module.json5': '{',
    'entry/src/main/ets/A.ets': 'export const a = 1;',
  });
  const { emulator, eventsOf } = await startEmulator();
  const phone = await emulator.addDevice({ name: 'phone' });
  expect((await phone.load(join(project, 'entry/src/main/ets/A.ets'))).a).toBe(1);
  expect(eventsOf('hint')).toMatchObject([{ id: 'project-unreadable' }]);
});
