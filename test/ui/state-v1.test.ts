import { describe, expect, test } from 'vitest';
import { action, install, launch, page } from './support.js';

const go = (code) => action('go', code);

async function afterTap(source) {
  const app = await launch(source);
  await app.screen.tap({ id: 'go' });
  return { ...app, texts: app.screen.texts(), stale: app.hints('stale-screen') };
}

describe('@State', () => {
  test.each([
    ['an assignment', 'v = 1', 'this.v', 'this.v++', '2'],
    ['a property', 'v = { n: 1 }', 'this.v.n', 'this.v.n++', '2'],
    ['a push', 'v = [1]', 'this.v.join()', 'this.v.push(2)', '1,2'],
    ['an element', 'v = [1]', 'this.v[0]', 'this.v[0] = 2', '2'],
    ['a Map', 'v = new Map()', 'this.v.size', 'this.v.set(1, 1)', '1'],
    ['a Set', 'v = new Set([1])', 'this.v.size', 'this.v.clear()', '0'],
    ['a Date', 'v = new Date(0)', 'this.v.getTime()', 'this.v.setTime(5)', '5'],
    ['a method', 'v = new Counter()', 'this.v.n', 'this.v.add()', '2'],
  ])('follows %s', async (_, member, shown, change, expected) => {
    const counter = 'class Counter { n = 1; add() { this.n++ } }\n';
    const { texts, stale } = await afterTap(
      counter + page(`@State ${member}`, `Text(\`\${${shown}}\`)\n${go(change)}`),
    );
    expect([texts, stale]).toEqual([[expected], []]);
  });

  test.each([
    ['a nested property', '@State v = { a: { n: 1 } }', 'this.v.a.n', 'this.v.a.n++'],
    ["an element's property", '@State v = [{ n: 1 }]', 'this.v[0].n', 'this.v[0].n++'],
    ['a plain member', 'v = 1', 'this.v', 'this.v++'],
    ['the raw object', 'raw = { n: 1 }; @State v = this.raw', 'this.v.n', 'this.raw.n++'],
    ['an arrow function of its class', '@State v = new Counter()', 'this.v.n', 'this.v.add()'],
  ])('stays stale for %s, and says so', async (_, member, shown, change) => {
    const counter = 'class Counter { n = 1; add = () => this.n++ }\n';
    const { texts, stale } = await afterTap(
      counter + page(member, `Text(${shown})\n${go(change)}`),
    );
    expect(texts).toEqual(['1']);
    expect(stale).toEqual([expect.stringContaining(`pages/Index.ets:5: `)]);
    expect(stale[0]).toContain(`${shown} was 1 and is now 2`);
  });

  test('refreshes only the elements that read it', async () => {
    const { texts } = await afterTap(
      page(
        '@State a = 1; b = 1',
        `Text(this.b)\nText(\`\${this.a} \${this.b}\`)\n${go('this.b++; this.a++')}`,
      ),
    );
    expect(texts).toEqual(['1', '2 2']);
  });

  test('holds a store or a controller unharmed', async () => {
    const { texts } = await afterTap(
      page(
        '@State c = getContext(); @State s = new NavPathStack(); @State t = ""',
        `Text(this.t)\n${go('this.t = this.c.filesDir + this.s.size()')}`,
      ),
    );
    expect(texts).toEqual(['/data/storage/el2/base/haps/entry/files0']);
  });

  test("takes the parent's value only once", async () => {
    const child = '@Component struct Child { @State n = 0; build() { Text(this.n) } }\n';
    const { texts } = await afterTap(
      child + page('@State n = 1', `Child({ n: this.n })\n${go('this.n++')}`),
    );
    expect(texts).toEqual(['1']);
  });
});

test("@Prop is a deep copy, which the parent's changes overwrite", async () => {
  const { screen } = await launch(
    `@Component struct Child { @Prop v: any; build() { Text(this.v.n).id('child').onClick(() => this.v.n += 10) } }\n` +
      page('@State v = { n: 1 }', `Text(this.v.n)\nChild({ v: this.v })\n${go('this.v.n++')}`),
  );
  await screen.tap({ id: 'child' });
  expect(screen.texts()).toEqual(['1', '11']);
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2', '2']);
});

test.each(['$n', 'this.n'])(
  '@Link is one with %s, and both watchers hear at once',
  async (source) => {
    const { texts, notes } = await afterTap(
      `@Component struct Child { @Link @Watch('seen') m: number; seen(name) { note('child', name, this.m) }
      build() { Row() { Text(this.m)\n${go("this.m++; note('assigned')")} } } }\n` +
        page(
          "@State @Watch('seen') n = 1; seen(name) { note('parent', name, this.n) }",
          `Text(this.n)\nChild({ m: ${source} })`,
        ),
    );
    expect(texts).toEqual(['2', '2']);
    expect(notes()).toEqual(['parent n 2', 'child m 2', 'assigned']);
  },
);

test('@Consume finds the @Provide above it, by name or alias', async () => {
  const { texts } = await afterTap(
    `@Component struct Leaf { @Consume('count') a: number; @Consume n: number
      build() { Row() { Text(this.n)\n${go('this.a++')} } } }
     @Component struct Middle { build() { Leaf() } }\n` +
      page("@Provide('count') n = 1", 'Text(this.n)\nMiddle()'),
  );
  expect(texts).toEqual(['2', '2']);
});

test('@ObjectLink follows an @Observed item, and its parent does not', async () => {
  const { texts } = await afterTap(
    `@Observed class Item { n = 1 }
     @Component struct Child { @ObjectLink item: Item; build() { Text(this.item.n) } }\n` +
      page(
        '@State items = [new Item()]',
        `Text(this.items[0].n)\nChild({ item: this.items[0] })\n${go('this.items[0].n++')}`,
      ),
  );
  expect(texts).toEqual(['1', '2']);
});

test('@Track refreshes the readers of one property', async () => {
  const { texts } = await afterTap(
    'class Pair { @Track a = 1; @Track b = 1 }\n' +
      page(
        '@State p = new Pair(); plain = 1',
        `Text(this.p.a + this.plain)\nText(this.p.b + this.plain)\n${go('this.plain = 10; this.p.a++')}`,
      ),
  );
  expect(texts).toEqual(['12', '2']);
});

test('the storage links are two-way, and the props one-way', async () => {
  const { screen } = await launch(
    page(
      `@StorageLink('n') link = 1; @StorageProp('n') prop = 9; @LocalStorageLink('shared') local = ''`,
      `Text(\`\${this.link} \${this.prop} \${this.local}\`)
       ${action('prop', "this.prop = 5; this.local = LocalStorage.getShared().get('shared') + '!'")}
       ${action('storage', "AppStorage.set('n', AppStorage.get('n') + 1)")}`,
    ).replace('@Entry', '@Entry(LocalStorage.getShared())'),
  );
  await screen.tap({ id: 'prop' });
  expect(screen.texts()).toEqual(['1 5 from the ability!']);
  await screen.tap({ id: 'storage' });
  expect(screen.texts()).toEqual(['2 2 from the ability!']);
});

test('PersistentStorage keeps values over a restart, on that device alone', async () => {
  const { phone, emulator } = await afterTap(
    "PersistentStorage.persistProp('n', 0); PersistentStorage.PersistProp('m', new Map());\n" +
      page(
        "@StorageLink('n') n = 9; @StorageLink('m') m = new Map()",
        `Text(\`\${this.n} \${this.m.get('at')}\`)\n${go("this.n++; this.m.set('at', 7)")}`,
      ),
  );
  await phone.restart();
  await phone.launch();
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await tablet.launch();
  expect([phone.screen.texts(), tablet.screen.texts()]).toEqual([['1 7'], ['0 undefined']]);
});

test.each([
  ['@Link n: number', 'Child({ n: 1 })', '@Link n must be given a state variable'],
  ['@Consume n: number', 'Child()', 'finds no @Provide named "n"'],
  ["@State @Watch('nothing') n = 1", 'Child()', '@Watch names "nothing"'],
])('a mistake with %s names its line', async (member, use, message) => {
  const { phone } = await install(
    `@Component struct Child { ${member}; build() {} }\n${page('', use)}`,
  );
  await expect(phone.launch()).rejects.toThrow(
    new RegExp(`^pages/Index.ets:5: in Child, .*${message}`),
  );
});

test("the platform's objects work from inside state variables and their copies", async () => {
  const { phone, screen } = await install(
    `import { distributedKVStore as kv, distributedDataObject, preferences, relationalStore as rdb } from '@kit.ArkData';
     import { distributedDeviceManager } from '@kit.DistributedServiceKit';
     import { ArrayList, HashMap, taskpool } from '@kit.ArkTS';
     import older from '@ohos.data.distributedData';
     import olderRdb from '@ohos.data.rdb';
     @Concurrent function twice(n: number) { return 2 * n }
     @Component struct Holder { @Prop copy: any = undefined; build() {} }\n` +
      page(
        `@State held: any = undefined; @State done: string[] = [];
         hold(value) { this.held = value; return this.held }
         async aboutToAppear() {
           const context = this.hold(getContext()), bundleName = 'com.example.pages';
           const store = this.hold(await this.hold(kv.createKVManager({ context, bundleName })).getKVStore('s', { securityLevel: 2, kvStoreType: 1 }));
           await store.putBatch(this.hold([{ key: 'k', value: { type: 0, value: 'v' } }]));
           const rows = this.hold(await store.getResultSet(this.hold(new kv.Query()).prefixKey('k')));
           this.done.push('kv ' + rows.getCount());
           await store.closeResultSet(rows);
           const db = this.hold(await rdb.getRdbStore(context, { name: 'a.db', securityLevel: 1 }));
           await db.executeSql('CREATE TABLE t (n)');
           await db.insert('t', this.hold({ n: 1 }));
           this.done.push('rdb ' + this.hold(await db.query(this.hold(new rdb.RdbPredicates('t')).equalTo('n', 1))).rowCount);
           const settings = this.hold(await preferences.getPreferences(context, 'p'));
           await settings.put('list', this.hold([1, 2]));
           await settings.put('object', this.hold({ a: [3] }));
           this.done.push('preferences ' + settings.getSync('list', []) + settings.getSync('object', {}).a);
           this.done.push('devices ' + this.hold(distributedDeviceManager.createDeviceManager(bundleName)).getAvailableDeviceListSync().length);
           const object = this.hold(distributedDataObject.create(context, { n: 1 }));
           await object.setSessionId('s');
           this.done.push('object ' + ++object.n);
           const manager = this.hold(await older.createKVManager({ context, bundleName, userInfo: { userId: '0', userType: 0 } }));
           const old = this.hold(await manager.getKVStore('old', { securityLevel: 2, kvStoreType: 1 }));
           await old.put('k', 1);
           this.done.push('older ' + (await old.getEntries(this.hold(new older.Query()))).length);
           const oldDb = this.hold(await olderRdb.getRdbStore(context, { name: 'b.db' }, 1));
           await oldDb.executeSql('CREATE TABLE t (n)');
           this.done.push('older rdb ' + this.hold(await oldDb.query(this.hold(new olderRdb.RdbPredicates('t')), [])).rowCount);
           const list = this.hold(new ArrayList()), map = this.hold(new HashMap());
           list.add(4); map.set(1, 5);
           this.done.push('containers ' + list[0] + list.length + map.get(1));
           this.done.push('task ' + await taskpool.execute(twice, 2));
         }`,
        'Text(this.done.join("; "))\nHolder({ copy: this.held })',
      ),
    {},
    { requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }] },
  );
  phone.grantPermission('ohos.permission.DISTRIBUTED_DATASYNC');
  await phone.launch();
  expect(screen.texts()).toEqual([
    'kv 1; rdb 1; preferences 1,23; devices 0; object 2; older 1; older rdb 0; containers 415; task 4',
  ]);
});

test('a statement that writes what it reads runs once more at first, and then once for each change', async () => {
  const { screen } = await launch(
    page('@State n = 1', `Text(\`\${this.n++}\`)\n${go('this.n = 10')}`),
  );
  expect(screen.texts()).toEqual(['2']);
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['10']);
});

test("a statement does not follow another struct's variable", async () => {
  const { screen, hints } = await launch(
    `@Component struct Child { @State n = 1; @BuilderParam local; @BuilderParam usual; read = () => 0
      build() { Row() { this.local({ n: this.n }); this.usual({ n: this.n }); Text(\`read \${this.read()}\`)
      ${action('child', 'this.n++')} } } }\n` +
      page(
        `@State own = 1
         @LocalBuilder local($$) { Text(\`local \${$$.n}\`); Text(\`own \${this.own}\`) }
         @Builder usual($$) { Text(\`usual \${$$.n}\`) }`,
        `Child({ local: this.local, usual: this.usual, read: () => this.own })\n${go('this.own++')}`,
      ),
  );
  await screen.tap({ id: 'child' });
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['local 1', 'own 2', 'usual 2', 'read 1']);
  expect(hints('stale-screen')).toEqual([expect.stringContaining('@LocalBuilder')]);
});

test('in build(), a method is given the raw object of a variable', async () => {
  const { screen } = await launch(
    page(
      '@State o = { n: 1 }; add(o) { o.n++ }',
      `Text(this.o.n)\n${go('this.add(this.o)')}${action('kept', 'const o = this.o; this.add(o)')}`,
    ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['1']);
  await screen.tap({ id: 'kept' });
  expect(screen.texts()).toEqual(['3']);
});

test('@Watch hears of each item that push adds, and once of a splice', async () => {
  const members = "@State @Watch('told') list = []; told() { note(this.list) }";
  const { notes } = await afterTap(
    page(members, go('this.list.push(1, 2); this.list.splice(0, 1, 3, 4)')),
  );
  expect(notes()).toEqual(['1', '1,2', '3,4,2']);
});

test.each([
  ['@State o = new Tracked()', 'Text(this.o.plain)', "not @Track'ed property 'plain'"],
  ['@State o = new Traced()', '', 'Index.o is V1 state, and cannot hold an @ObservedV2 object'],
  ['@State o = () => 1', '', 'cannot hold a function'],
  ["aboutToAppear() { AppStorage.setOrCreate('o', new Traced()) }", '', 'Illegal variable value'],
])('%s fails, as on a device', async (member, content, message) => {
  const { phone } = await install(
    'class Tracked { @Track n = 1; plain = 1 }\n@ObservedV2 class Traced { @Trace n = 1 }\n' +
      page(member, content),
  );
  await expect(phone.launch()).rejects.toThrow(message);
});

test("a storage's handles: a @State shows what is set through one, and a prop is a deep copy", async () => {
  const { screen } = await afterTap(
    `AppStorage.setOrCreate('n', 1); AppStorage.setOrCreate('o', { inner: { n: 1 }, n: 1 });
     const early = AppStorage.get('o');\n` +
      page(
        "@State ref = AppStorage.ref('n'); @StorageLink('o') o = {}",
        `Text(this.ref.get())\nText(\`\${this.o.n} \${this.o.inner.n}\`)
         ${go("this.ref.set(2); AppStorage.prop('o').get().inner.n = 9; early.n++")}`,
      ),
  );
  expect(screen.texts()).toEqual(['2', '2 1']);
});

test.each([
  [11, 'false false 1'],
  [12, 'true true undefined'],
])('at API %i, storing nothing gives %s', async (api, expected) => {
  const members = `s = new LocalStorage({ n: 1 })
    aboutToAppear() { note(AppStorage.setOrCreate('a', null), this.s.set('n', undefined), \`\${this.s.get('n')}\`) }`;
  const { notes } = await launch(page(members, ''), {}, {}, api);
  expect(notes()).toEqual([expected]);
});

test("the platform's objects work from inside AppStorage", async () => {
  const { notes } = await afterTap(
    `import { distributedDataObject, distributedKVStore, preferences, relationalStore } from '@kit.ArkData';
     const kept = (value) => { AppStorage.setOrCreate('it', value); return AppStorage.get('it') };
     async function use(ui) {
       const context = kept(kept(ui).getHostContext());
       const settings = kept(preferences.getPreferencesSync(context, { name: 'p' }));
       settings.putSync('k', kept([1, 2]));
       const manager = kept(distributedKVStore.createKVManager({ context, bundleName: 'com.example.pages' }));
       const store = kept(await manager.getKVStore('s', kept({ securityLevel: 2 })));
       await store.put('k', 3);
       const db = kept(await relationalStore.getRdbStore(context, { name: 'd', securityLevel: 1 }));
       await db.executeSql('CREATE TABLE t (n)');
       const row = await db.insert('t', kept({ n: 4 }));
       const object = kept(distributedDataObject.create(context, { n: 4 }));
       object.n++;
       object.on('change', () => {});
       note(settings.getSync('k', []), await store.get('k'), row, object.n);
     }\n` + page('', go('return use(this.getUIContext())')),
  );
  expect(notes()).toEqual(['1,2 3 1 5']);
});
