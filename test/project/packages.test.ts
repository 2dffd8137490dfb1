import { join } from 'node:path';
import { create } from 'tar';
import { expect, test } from 'vitest';
import { startApp } from '../loader/support.js';
import { writeProject } from '../support/project.js';
import { elements, moduleFiles, startProject, startSource } from './support.js';

function har(files) {
  const cwd = writeProject(
    Object.fromEntries(files.map(([path, text]) => [`package/${path}`, text])),
  );
  return create({ cwd, gzip: true, sync: true }, ['package']).read();
}

const depending = (dependencies) => ({ 'oh-package.json5': { name: 'entry', dependencies } });

test("a local .har gives its code and resources, and finds the project's packages", async () => {
  const { load } = await startSource(`export * from 'tiny';`, {
    ...depending({ tiny: 'file:./libs/tiny.har' }),
    'oh_modules/other/index.js': 'export const n = 4;',
    'libs/tiny.har': har([
      ['oh-package.json5', `{ main: 'Index.ets' }`],
      ['Index.ets', `export { n } from 'other'; export const title = $r('app.string.tiny');`],
      [
        'src/main/resources/base/element/string.json',
        JSON.stringify(elements('string', { tiny: 'T' })),
      ],
    ]),
  });
  const { n, title } = await load();
  expect(n).toBe(4);
  expect(title.id).toBeGreaterThan(0);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, 60)],
  ['no archive', () => 'text'],
  ['empty', () => ''],
])('a .har that is %s is named', async (_, damage) => {
  const { load } = await startSource(`import 'tiny';`, {
    ...depending({ tiny: 'file:./tiny.har' }),
    'tiny.har': damage(har([['Index.ets', 'export const n = 1;']])),
  });
  await expect(load()).rejects.toThrow(/tiny\.har cannot be unpacked/);
});

test("a target's source folder comes before src/main", async () => {
  const { load } = await startSource(
    `export * from 'entry/Names'; export * from 'entry/ets/Rest';`,
    {
      'build-profile.json5': {
        targets: [{ name: 'default', source: { sourceRoots: ['./src/free'] } }],
      },
      'src/free/Names.ets': `export const name = 'free';`,
      'src/main/Names.ets': `export const name = 'main';`,
      'src/main/ets/Rest.ets': 'export const rest = 1;',
    },
  );
  expect({ ...(await load()) }).toEqual({ name: 'free', rest: 1 });
});

test('BuildProfile is generated for a module and for a library', async () => {
  const fields = (buildProfileFields) => ({ buildOption: { arkOptions: { buildProfileFields } } });
  const { load } = await startProject({
    'build-profile.json5': {
      app: { products: [{ name: 'default', ...fields({ HOST: 'a', TIER: 1 }) }] },
    },
    ...moduleFiles(
      'entry',
      {},
      {
        ...depending({ lib: 'file:../lib' }),
        'build-profile.json5': fields({ TIER: 2 }),
        'src/main/ets/Main.ets': `import P from 'BuildProfile'; import { version } from 'lib';
        export const seen = [P.BUNDLE_NAME, P.DEBUG, P.HOST, P.TIER, version];`,
      },
    ),
    ...moduleFiles(
      'lib',
      { type: 'har' },
      {
        'oh-package.json5': { name: 'lib', version: '2.1.0' },
        'Index.ets': `export { HAR_VERSION as version } from './BuildProfile';`,
      },
    ),
  });
  expect((await load()).seen).toEqual(['org.shop', true, 'a', 2, '2.1.0']);
});

test('a project of 2022 lists its packages in package.json', async () => {
  const { load } = await startApp({
    'build-profile.json5': '{}',
    'package.json': '{ "dependencies": { "@ohos/common": "file:./common" } }',
    'common/index.ets': 'export const n = 3;',
    'Main.ets': `export { n } from '@ohos/common';`,
  });
  expect((await load()).n).toBe(3);
});

test('an import in the wrong letter case loads the same module, with a hint', async () => {
  const { load, hints } = await startSource(
    `import { list as a } from './data/store'; import { list as b } from './Data/Store';
     import { n } from './DATA'; export const seen = [a === b, n];`,
    {
      'src/main/ets/Data/Store.ets': 'export const list = [];',
      'src/main/ets/Data/Index.ets': 'export const n = 1;',
    },
    { hints: 'throw' },
  );
  expect((await load()).seen).toEqual([true, 1]);
  const messages = hints('import-letter-case').map(({ message }) => message);
  expect(messages).toHaveLength(2);
  expect(messages.join()).toContain(join('Data', 'Store.ets'));
});

test('a folder in the right case wins over a file in the wrong one', async () => {
  const { load } = await startApp({
    'Main.ets': `export { from } from './store';`,
    'Store.ets': `export const from = 'file';`,
    'store/index.ets': `export const from = 'folder';`,
  });
  expect((await load()).from).toBe('folder');
});

test.each(['@module:library', '@param:dependencies.kit', 'file:D:\\work\\app\\library'])(
  'the version %s finds the module of the project with that package name',
  async (version) => {
    const { load } = await startProject({
      'build-profile.json5': { modules: [{ srcPath: './entry' }, { srcPath: './library' }] },
      ...moduleFiles(
        'entry',
        {},
        { ...depending({ kit: version }), 'src/main/ets/Main.ets': `export { n } from 'kit';` },
      ),
      ...moduleFiles(
        'library',
        { type: 'har' },
        { 'oh-package.json5': { name: 'kit' }, 'Index.ets': 'export const n = 4;' },
      ),
    });
    expect((await load()).n).toBe(4);
  },
);

test('a path into oh_modules is skipped like the package, if that is not installed', async () => {
  const { load, hints } = await startSource(
    `import axios from '../../../oh_modules/@ohos/axios/index'; axios.create();`,
    depending({ '@ohos/axios': '^2.0.0' }),
  );
  await load();
  expect(hints('package-skipped')[0].message).toContain('run "ohpm install"');
});

test('a package that is installed without its main file is skipped', async () => {
  const { load, hints } = await startSource(`import day from 'day'; day();`, {
    'oh_modules/day/oh-package.json5': { main: 'dist/day.js' },
  });
  await load();
  expect(hints('package-skipped')[0].message).toContain('has no main file');
});
