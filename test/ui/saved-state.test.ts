import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { action, install, launch, page, writeApp } from './support.js';

/** What an app shows after its file of persisted values was replaced. */
async function launchWith(content) {
  const dataDir = tempDir();
  const project = writeApp({
    Index:
      `PersistentStorage.persistProp('name', 'default');\n` +
      page(`@StorageLink('name') name: string = ''`, 'Text(`${this.name}`)'),
  });
  const { emulator, eventsOf } = await startEmulator({ project, dataDir });
  const phone = await emulator.addDevice({ name: 'phone' });
  await phone.launch();
  await phone.restart();
  const files = () =>
    readdirSync(dataDir, { recursive: true }).filter((name) => /persistent_storage/.test(name));
  writeFileSync(join(dataDir, files()[0]), content);
  await phone.launch();
  const hints = eventsOf('hint').map(({ message }) => message);
  return { texts: phone.screen.texts(), hints, files: files().length };
}

test('a file that was saved as UTF-16 is read', async () => {
  const app = await launchWith(Buffer.from('\uFEFF{"name":"Zoë"}', 'utf16le'));
  expect(app).toEqual({ texts: ['Zoë'], hints: [], files: 1 });
});

test.each([
  [Buffer.from('{"name":"Zoë"}', 'latin1'), 'not valid UTF-8'],
  ['{"name":{"$type":"Date","value":"1715900000000"}}', '"1715900000000"'],
  ['{"name":{"$type":"date","value":1}}', '"date"'],
])('a file that would be misread is set aside: %s', async (content, cause) => {
  const hints = [expect.stringContaining(cause)];
  expect(await launchWith(content)).toEqual({ texts: ['default'], hints, files: 2 });
});

async function reopen(phone) {
  await phone.restart();
  await phone.launch();
}

test('state that version 0.1 saved loads whole', async () => {
  const fixture = (name) =>
    readFileSync(new URL(`../fixtures/saved-state-0.1/${name}`, import.meta.url), 'utf8');
  const { phone, screen } = await install(fixture('Index.ets'));
  const { fileIo } = phone.require('@kit.CoreFileKit');
  for (const name of ['persistent_storage', 'persistence_v2']) {
    const file = fileIo.openSync(`${phone.context.filesDir}/${name}`, 0o102);
    fileIo.writeSync(file.fd, fixture(name));
    fileIo.closeSync(file);
  }
  await phone.launch();
  const notes = ['typed! untyped owner', '7 9 one 8000'];
  expect(screen.texts()).toEqual(['5', ...notes, 'size 2', 'Fill']);
  await screen.tap({ id: 'size' });
  await reopen(phone);
  expect(screen.texts().slice(1)).toEqual([...notes, 'size 3', 'Fill']);
});

/** What `shown` gives after `change` and a restart, for a persisted property `p`. */
async function persisted(initial, change, shown) {
  const app = await launch(
    `PersistentStorage.persistProp('p', ${initial}); PersistentStorage.persistProp('other', 0);\n` +
      page("@StorageLink('p') p = 0", `Text(\`\${${shown}}\`)\n${action('go', change)}`),
  );
  await app.screen.tap({ id: 'go' });
  await reopen(app.phone);
  const lost = ['value', 'change'].filter((what) => app.hints(`persisted-${what}-lost`).length > 0);
  return [app.screen.texts()[0], ...lost];
}

test.each([
  ['new Date(1)', 'this.p.setTime(2)', 'this.p.getTime()', ['2']],
  ['new Set()', 'this.p.add(1)', 'this.p.has(1)', ['true']],
  ['1', 'this.p = undefined', 'this.p', ['undefined']],
  ['1', 'this.p = NaN', 'this.p', ['null']],
  ['{}', 'this.p.at = new Date(0)', 'typeof this.p.at', ['string', 'value']],
  ['{}', 'this.p.all = new Set([1])', 'JSON.stringify(this.p.all)', ['{}', 'value']],
  ['{ all: [] }', 'this.p.all.push(1)', 'this.p.all.length', ['0', 'change']],
  ['{ all: [] }', "this.p.all.push(1); AppStorage.set('other', 1)", 'this.p.all.length', ['1']],
])('PersistentStorage: %s after %s', async (initial, change, shown, expected) => {
  expect(await persisted(initial, change, shown)).toEqual(expected);
});

test('what is persisted before loadContent starts from its default at every launch', async () => {
  const stage = `import { AbilityStage } from '@kit.AbilityKit';
    export default class Stage extends AbilityStage { onCreate() { PersistentStorage.persistProp('a', 0) } }`;
  const ability = `import { UIAbility } from '@kit.AbilityKit';
    export default class EntryAbility extends UIAbility {
      onCreate() { PersistentStorage.persistProp('b', 0) }
      onWindowStageCreate(stage) { stage.loadContent('pages/Index') } }`;
  const { phone, screen, hints } = await launch(
    `PersistentStorage.persistProp('late', 0);\n` +
      page(
        "@StorageLink('a') a = 0; @StorageLink('b') b = 0; @StorageLink('late') late = 0",
        `Text(\`\${[this.a, this.b, this.late]}\`)\n${action('go', 'this.a++; this.b++; this.late++')}`,
      ),
    { 'ets/EntryAbility.ets': ability, 'ets/Stage.ets': stage },
    { srcEntry: './ets/Stage.ets' },
  );
  await screen.tap({ id: 'go' });
  await reopen(phone);
  expect(screen.texts()).toEqual(['0,0,1']);
  expect(hints('persisted-too-early')[0]).toContain('"a"');
});

const V2 = `import { PersistenceV2, Type, UIUtils } from '@kit.ArkUI';
  @ObservedV2 class Tag { @Trace n = 1; label() { return 'tag ' + this.n } }`;
const CONNECT = 'PersistenceV2.connect(Saved, () => new Saved())';
const GLOBAL = 'PersistenceV2.globalConnect({ type: Saved, defaultCreator: () => new Saved() })';

/** What `shown` gives, or what the launch throws, after `change` and a restart. The object is `s`. */
async function connected(members, change, shown, { connect = CONNECT, api } = {}) {
  const code =
    `${V2} @ObservedV2 class Saved { ${members} }\nconst s = ${connect};\n` +
    page('', `Text(\`\${${shown}}\`)\n${action('go', change)}`, 'ComponentV2');
  const { phone, screen, hints } = await launch(code, {}, {}, api);
  await screen.tap({ id: 'go' });
  const outcome = await reopen(phone).then(
    () => screen.texts()[0],
    ({ message }) => message,
  );
  const lost = ['value', 'change'].filter((what) => hints(`persisted-${what}-lost`).length > 0);
  return [outcome, ...lost];
}

const failure = (text) => [expect.stringContaining(text)];
const SAVE = 'PersistenceV2.save(Saved)';
const LONG = "s.text = 'x'.repeat(8000)";

test.each([
  ['@Type(Tag) @Trace tags = []', 's.tags.push(new Tag())', 's.tags[0]?.label()', ['tag 1']],
  ['@Trace tag = new Tag()', 's.tag.n++', 's.tag.label()', ['tag 2']],
  ['@Type(Tag) @Trace tag?: Tag', 's.tag = new Tag()', 's.tag', ['undefined', 'change']],
  ['@Type(Tag) @Trace tag?: Tag', `s.tag = new Tag(); ${SAVE}`, 's.tag?.label()', ['tag 1']],
  ['@Trace at = new Date(0)', 's.at.setTime(5)', 's.at.getTime()', ['5']],
  ['@Trace text = ""', 's.text = 5', 'typeof s.text', ['string']],
  ['@Trace m = new Map()', "s.m.set('a', 1).set(2, 2)", '[...s.m]', ['a,1', 'value']],
  ['@Trace age?: number', `s.age = 7; ${SAVE}`, 's.age', ['undefined', 'value']],
  ['@Trace name = "Ann"', 's.name = null', 's.name', ['Ann', 'value']],
  ['@Trace n = 0; plain = 0', 's.plain++', 's.plain', ['0', 'change']],
  ['@Trace n = 0; plain = 0', `s.plain++; ${SAVE}`, 's.plain', ['1']],
  ['@Trace text = ""', LONG, 's.text.length', ['0', 'change']],
  ['@Trace n = 0; @Trace self', 's.n++; s.self = s', 's.n', ['0', 'change']],
  ['@Trace n = 0', 's.n++; PersistenceV2.remove(Saved)', 's.n', ['0']],
  ['@Trace tags = []', 's.tags.push(new Tag())', '', failure('Miss @Type')],
  ['@Trace n = 0', "s.n = 'text'", '', failure('mismatches')],
  ['@Trace n = 0; @Computed get twice() { return this.n * 2 }', 's.n++', '', failure('twice')],
])('PersistenceV2: %s after %s', async (members, change, shown, expected) => {
  expect(await connected(members, change, shown || '0')).toEqual(expected);
});

test('from API 23 on, a key has no limit, and globalConnect keeps types and takes a list', async () => {
  expect(await connected('@Trace text = ""', LONG, 's.text.length', { api: 23 })).toEqual(['8000']);
  const typed = [
    '@Trace age?: number; @Trace m = new Map(); @Trace self',
    's.age = 7; s.m.set(2, new Date(3)); s.self = s',
    '[s.age, s.m.get(2)?.getTime(), s.self === s]',
  ];
  expect(await connected(...typed, { connect: GLOBAL, api: 23 })).toEqual(['7,3,true']);
  const connect = `PersistenceV2.globalConnect({ type: Array,
    defaultCreator: () => UIUtils.makeObserved([]), defaultSubCreator: () => new Tag() })`;
  const list = ['', 's.push(new Tag())', 's[0]?.label()'];
  expect(await connected(...list, { connect, api: 23 })).toEqual(['tag 1']);
  await expect(connected(...list, { connect, api: 20 })).rejects.toThrow('class object');
});

test('connect, and globalConnect in each area, have stores of their own', async () => {
  const { phone } = await launch(`${V2}\n${page('', '')}`);
  const { PersistenceV2 } = phone.require('@kit.ArkUI');
  class Saved {
    n = 0;
  }
  const inArea = (from, areaMode) =>
    from.globalConnect({ type: Saved, defaultCreator: () => new Saved(), areaMode });
  inArea(PersistenceV2, 0).n = 1;
  PersistenceV2.save(Saved);
  expect(() => PersistenceV2.connect(Saved, () => new Saved())).toThrow('Duplicate key');
  expect(() => inArea(PersistenceV2, 5)).toThrow('AreaMode');
  const afterRestart = async (connect) => {
    await reopen(phone);
    return connect(phone.require('@kit.ArkUI').PersistenceV2);
  };
  expect(await afterRestart((from) => from.keys())).toEqual(['Saved']);
  expect(await afterRestart((from) => from.connect(Saved, () => new Saved()).n)).toBe(0);
  expect(await afterRestart((from) => inArea(from, 1).n)).toBe(0);
  expect(await afterRestart((from) => inArea(from, 0).n)).toBe(1);
});
