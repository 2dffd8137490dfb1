import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { Appearance } from '../../src/system/resources/appearance.js';
import { resolveResource } from '../../src/system/resources/resolve-resource.js';
import { resource } from '../../src/system/resources/resource.js';
import { startEmulator } from '../support/emulator.js';
import { elements, moduleFiles, startProject, startSource, writeApp } from './support.js';

const inFolder = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`src/main/resources/${path}`, text]),
  );

const RESOURCES = inFolder({
  'base/element/string.json': elements('string', {
    title: 'Base',
    count: '%s has %d at %.1f%%',
    swapped: '%2$s %1$s',
    alias: '$string:title',
    loop: '$string:loop',
  }),
  'zh_CN/element/string.json': elements('string', { title: '清单' }),
  'fr/element/string.json': elements('string', { title: 'Liste' }),
  'base/element/others.json': {
    ...elements('color', { ink: '#123', brand: '$ohos:color:ohos_id_color_warning' }),
    ...elements('float', { gap: '12vp', half: '50%' }),
    ...elements('integer', { most: 7 }),
    ...elements('boolean', { on: false }),
    ...elements('strarray', { days: [{ value: 'Mon' }, { value: '$string:title' }] }),
    ...elements('plural', {
      items: [
        { quantity: 'one', value: '%d item' },
        { quantity: 'other', value: '%d items' },
      ],
    }),
  },
  'dark/element/color.json': elements('color', { ink: '#FFFFFF' }),
  'base/media/add.png': 'PNG',
  'base/media/.DS_Store': '',
  'rawfile/db/seed.sql': 'CREATE TABLE t (n);',
  'resfile/words.txt': 'tea',
});

async function start(options) {
  const started = await startSource('', RESOURCES, options);
  const device = EmulatedDevice.unwrap(started.phone);
  const $r = (name, ...args) => resource(device, name, args);
  const shown = (...args) => resolveResource(device, $r(...args));
  return { ...started, device, $r, shown, manager: started.phone.context.resourceManager };
}

test('a page gets texts with their arguments, numbers, colours and images', async () => {
  const { shown, $r, root } = await start();
  expect([
    shown('app.string.count', $r('app.string.title'), 2.9, 5),
    shown('app.string.swapped', 'a', '$&'),
    shown('app.string.alias'),
    shown('app.plural.items', 1, 1),
    shown('app.plural.items', 3),
    shown('app.float.gap'),
    shown('app.float.half'),
    shown('app.boolean.on'),
    shown('app.strarray.days'),
    shown('app.color.brand'),
    shown('app.media.add'),
    shown('sys.media.ohos_ic_back'),
    shown('sys.float.corner_radius_level8'),
  ]).toEqual([
    'Base has 2 at 5.0%',
    '$& a',
    'Base',
    '1 item',
    '3 items',
    12,
    '50%',
    false,
    ['Mon', 'Base'],
    '#FFE84026',
    { image: 'add', file: join(root, 'entry/src/main/resources/base/media/add.png') },
    { image: 'ohos_ic_back', file: undefined },
    16,
  ]);
});

test.each([
  [undefined, 'Base'],
  ['zh-CN', '清单'],
  ['zh-Hans-SG', '清单'],
  ['fr-CA', 'Liste'],
])('the language %s chooses %s', async (language, title) => {
  expect((await start({ language })).shown('app.string.alias')).toBe(title);
});

test('dark mode chooses the dark folder', async () => {
  const { shown, device } = await start();
  expect(shown('app.color.ink')).toBe('#123');
  device.service(Appearance).set({ dark: true });
  expect(shown('app.color.ink')).toBe('#FFFFFF');
});

test('the manager reads by reference, id and name, in each form', async () => {
  const { manager, $r } = await start();
  const title = $r('app.string.title');
  expect([
    manager.getStringSync(title),
    manager.getStringSync(JSON.parse(JSON.stringify(title)).id),
    manager.getStringByNameSync('swapped', 'a', 'b'),
    await manager.getStringValue(title),
    await new Promise((done) => manager.getStringByName('title', (_, text) => done(text))),
    await manager.getPluralStringValue($r('app.plural.items'), 2),
    manager.getNumber($r('app.float.gap')),
    manager.getNumberByName('most'),
    manager.getBooleanByName('on'),
    manager.getColorSync($r('app.color.ink')),
    await manager.getMediaContentBase64($r('app.media.add').id),
  ]).toEqual([
    'Base',
    'Base',
    'b a',
    'Base',
    'Base',
    '2 items',
    36,
    7,
    false,
    0xff112233,
    'data:image/png;base64,UE5H',
  ]);
});

test("the manager refuses with the device's codes", async () => {
  const { manager, $r } = await start();
  const codeOf = (call) =>
    Promise.resolve()
      .then(call)
      .catch(({ code }) => code);
  expect(
    await Promise.all(
      [
        () => manager.getStringSync(5),
        () => manager.getStringSync($r('app.float.gap')),
        () => manager.getStringByName('titel'),
        () => manager.getStringByNameSync('loop'),
        () => manager.getRawFileContent('absent'),
        () => manager.getRawFileContentSync('../resfile/words.txt'),
        () => manager.getRawFileContentSync('db'),
        () => manager.getStringSync('title'),
      ].map(codeOf),
    ),
  ).toEqual([9001001, 9001002, 9001003, 9001006, 9001005, 9001005, 9001005, 401]);
});

test('raw files are read whole or by descriptor, and resfile through fileIo', async () => {
  const { manager, phone, root } = await start();
  const { fileIo } = phone.require('@kit.CoreFileKit');
  const { filesDir, resourceDir } = phone.context;
  expect(Buffer.from(manager.getRawFileContentSync('db/seed.sql').buffer).toString()).toBe(
    'CREATE TABLE t (n);',
  );
  expect([manager.getRawFileListSync(''), manager.isRawDir('db')]).toEqual([['db'], true]);
  const { fd, offset, length } = await manager.getRawFd('rawfile/db/seed.sql');
  const buffer = new ArrayBuffer(length);
  fileIo.readSync(fd, buffer, { offset, length });
  expect(Buffer.from(buffer).toString()).toBe('CREATE TABLE t (n);');
  await manager.closeRawFd('rawfile/db/seed.sql');
  expect(() => fileIo.readSync(fd, buffer)).toThrow();
  fileIo.copyFileSync(`${resourceDir}/words.txt`, `${filesDir}/words.txt`);
  expect(fileIo.readTextSync(`${filesDir}/words.txt`)).toBe('tea');
  expect(readFileSync(join(root, 'entry/src/main/resources/resfile/words.txt'), 'utf8')).toBe(
    'tea',
  );
});

test("a HAR's resources merge into the app's, and an HSP keeps its own", async () => {
  const strings = (values) => inFolder({ 'base/element/string.json': elements('string', values) });
  const reads = (...names) =>
    `[${names.map((name) => `getContext().resourceManager.getStringSync($r('${name}'))`)}]`;
  const { load } = await startProject({
    'AppScope/resources/base/element/string.json': elements('string', { app: 'scope' }),
    ...moduleFiles(
      'entry',
      {},
      {
        ...strings({ name: 'entry', app: 'entry' }),
        'src/main/ets/Main.ets': `export * from '../../../../har/Index'; export * from '../../../../hsp/Index';
        export const own = ${reads('app.string.app', 'app.string.extra', '[hsp].string.name')};`,
      },
    ),
    ...moduleFiles(
      'har',
      { type: 'har' },
      {
        ...strings({ name: 'har', extra: 'har' }),
        'Index.ets': `export const inHar = ${reads('app.string.name')};`,
      },
    ),
    ...moduleFiles(
      'hsp',
      { type: 'shared' },
      {
        ...strings({ name: 'hsp' }),
        'Index.ets': `export const inHsp = ${reads('app.string.name')};`,
      },
    ),
  });
  expect({ ...(await load()) }).toEqual({
    own: ['scope', 'har', 'hsp'],
    inHar: ['entry'],
    inHsp: ['hsp'],
  });
});

test('a missing resource is an error with its line, unless a package may hold it', async () => {
  const source = `\n$r('app.string.titel');`;
  await expect((await startSource(source, RESOURCES)).load()).rejects.toMatchObject({
    message: expect.stringContaining('Did you mean app.string.title?'),
    stack: expect.stringMatching(/Main\.ets:2:/),
  });
  const lacking = await startSource(source, {
    'oh-package.json5': { dependencies: { ui: '1.0.0' } },
  });
  await lacking.load();
  expect(lacking.hints('resource-missing')).toHaveLength(1);
});

test('a file that is loaded from inside a project has its resources', async () => {
  const root = writeApp(
    moduleFiles(
      'entry',
      {},
      {
        ...RESOURCES,
        'src/main/ets/Main.ets': `export const title = getContext().resourceManager.getStringSync($r('app.string.title').id);`,
      },
    ),
  );
  const phone = await (await startEmulator()).emulator.addDevice({ name: 'phone' });
  expect((await phone.load(join(root, 'entry/src/main/ets/Main.ets'))).title).toBe('Base');
});
