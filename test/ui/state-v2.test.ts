import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const v2 = (members, content) => page(members, content, 'ComponentV2');

test('@Local sees assignments and collections; @Trace sees any depth; the rest stays stale', async () => {
  const { screen } = await launch(
    '@ObservedV2 class Inner { @Trace n = 1; plain = 1; @Trace list: number[] = [] }\n' +
      v2(
        '@Local o = { n: 1 }; @Local list = [1]; deep = { inner: new Inner() }',
        `Text(this.o.n)\nText(this.list.length)\nText(this.deep.inner.n)\nText(this.deep.inner.plain)\nText(this.deep.inner.list.length)
        ${action('go', 'const { inner } = this.deep; this.o.n++; this.list.push(2); inner.n++; inner.plain++; inner.list.push(1)')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['1', '2', '2', '1', '1']);
});

test('@Param follows, @Once does not, and @Event or !! reaches the parent', async () => {
  const { screen } = await launch(
    `@ComponentV2 struct Child { @Param n = 0; @Param @Once first = 0; @Event $n: (n: number) => void; @Event unused: () => void
      build() { Row() { Text(\`\${this.n} \${this.first}\`)
      ${action('event', 'this.unused(); this.$n(this.n + 1)')} ${action('assign', 'this.n = 5')} } } }\n` +
      v2('@Local n = 1', 'Text(this.n)\nChild({ n: this.n!!, first: this.n })'),
  );
  await screen.tap({ id: 'event' });
  expect(screen.texts()).toEqual(['2', '2 1']);
  await expect(screen.tap({ id: 'assign' })).rejects.toThrow('a @Param belongs to the parent');
});

test('@Monitor hears once of the changes of a turn, and @Computed is worked out once', async () => {
  const { screen, notes } = await launch(
    `@ObservedV2 class Model { @Trace n = 1; @Monitor('n') own(m) { note('model', m.value().now) } }\n` +
      v2(
        `model = new Model()
         @Monitor('model.n') changed(m) { note(m.dirty, m.value().before, m.value().now) }
         @Computed get twice() { note('computed'); return this.model.n * 2 }`,
        `Text(this.twice + 0)\nText(this.twice + 1)\n${action('go', "this.model.n++; this.model.n++; note('assigned')")}`,
      ),
  );
  expect(notes()).toEqual(['computed']);
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['6', '7']);
  expect(
    notes()
      .filter((line) => line !== 'computed')
      .sort(),
  ).toEqual(['assigned', 'model 3', 'model.n 1 3']);
});

test('@Consumer takes the @Provider above it, or else its own value', async () => {
  const { screen } = await launch(
    `@ComponentV2 struct Child { @Consumer() n = 0; @Consumer('none') other = 7
      build() { Text(\`\${this.n} \${this.other}\`).id('go').onClick(() => this.n++) } }\n` +
      v2('@Provider() n = 1', 'Text(this.n)\nChild()'),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2', '2 7']);
});

test('makeObserved sees plain objects, and JSON of a traced one gets a hint', async () => {
  const { screen, hints } = await launch(
    `import { UIUtils } from '@kit.ArkUI'; @ObservedV2 class Note { @Trace title = 'a' }\n` +
      v2(
        'o = UIUtils.makeObserved({ a: { n: 1 } })',
        `Text(this.o.a.n)\n${action('go', 'this.o.a.n++; JSON.stringify(new Note())')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2']);
  expect(hints('traced-json')).toEqual([expect.stringContaining('__ob_title')]);
});

const UTILS = `import { UIUtils } from '@kit.ArkUI';\n`;

/** What the app notes when each piece of code runs in a tap of its own. */
async function notesOf(classes, members, ...steps) {
  const taps = steps.map((code, index) => action(`step${index}`, code)).join('');
  const { screen, notes } = await launch(UTILS + classes + '\n' + v2(members, taps));
  const all = [];
  for (const index of steps.keys()) {
    await screen.tap({ id: `step${index}` });
    all.push(notes().join('; '));
  }
  return all;
}

test('a @Trace property lies under a prefix, which keys and JSON show', async () => {
  const code = `const item = new Item(); note(JSON.stringify(item), Object.keys(item));
    note(Object.assign(new Item(), JSON.parse('{ "__ob_n": 5 }')).n)`;
  expect(await notesOf('@ObservedV2 class Item { @Trace n = 1; m = 2 }', '', code)).toEqual([
    '{"__ob_n":1,"m":2} __ob_n,m; 5',
  ]);
});

test('@Computed is renewed after the handler, before the monitors, and may write other state', async () => {
  const members = `@Local n = 1; @Local runs = 0
    @Monitor('n') told() { note('monitor', this.twice, this.runs) }
    @Computed get twice() { this.runs++; return this.n * 2 }`;
  const steps = [
    'this.n++; note(this.twice)',
    'try { this.twice = 1 } catch (e) { note(e.message) }',
  ];
  expect(await notesOf('', members, ...steps)).toEqual([
    '2; monitor 4 2',
    expect.stringContaining('readonly'),
  ]);
});

test("a class's @Computed and @Monitor start after the code that made the object", async () => {
  const model = `@ObservedV2 class Model { @Trace n = 1
    @Computed get twice() { return this.n * 2 } @Monitor('n') told(m) { note('told', m.value().before) } }`;
  const change = 'this.model.n++; note(this.model.twice)';
  expect(await notesOf(model, 'model', `this.model = new Model(); ${change}`, change)).toEqual([
    '4',
    '4; told 2',
  ]);
});

test('@Monitor passes over a path that leads nowhere, and the last one of the same paths wins', async () => {
  const members = `@Local user = { name: 'Ann' }; @Local a = 1; @Local b = 2
    @Monitor('user.name') name(m) { note(m.value().before, m.value().now) }
    @Monitor('a', 'b') first() { note('first') }
    @Monitor('a', 'b') last(m) { note(m.dirty, m.value('b').now) }`;
  const steps = ['this.user = undefined', "this.user = { name: 'Bo' }", 'this.a++'];
  expect(await notesOf('', members, ...steps)).toEqual(['', 'Ann Bo', 'a 2']);
});

test('to assign the same raw array again is a change', async () => {
  const members = "@Local list = raw; @Monitor('list') told() { note(this.list) }";
  const steps = ['raw.push(1); this.list = raw', 'this.list = this.list'];
  expect(await notesOf('const raw = []', members, ...steps)).toEqual(['1', '']);
});

test('a path that ends in * fires for any change to the first level of its object', async () => {
  const members =
    "@Local all = [new Tag()]; @Monitor({}, 'all.*', 'all.0.*') told(m) { note(m.dirty) }";
  const steps = ['this.all[0].n++', 'this.all.push(new Tag())', 'this.all[1].n++', 'this.all = []'];
  expect(await notesOf('@ObservedV2 class Tag { @Trace n = 0 }', members, ...steps)).toEqual([
    'all.0.*',
    'all.*',
    '',
    'all.*,all.0.*',
  ]);
});

test('addMonitor follows each path alone, at once if asked, until clearMonitor', async () => {
  const members = `@Local user = { name: 'Ann' }; @Local n = 0
    late(m) { note(m.dirty, \`\${m.value().now}\`) } now(m) { note('now', m.value().now) }
    aboutToAppear() { UIUtils.addMonitor(this, ['user.name', 'n'], this.late)
      UIUtils.addMonitor(this, 'n', this.now, { isSynchronous: true }) }`;
  const refused = (args) => `try { UIUtils.addMonitor(${args}) } catch (e) { note(e.code) }`;
  const steps = [
    'this.n++; this.n++',
    "this.user.name = 'Bo'; UIUtils.clearMonitor(this, 'n', this.now); this.n++",
    "this.user = undefined; UIUtils.clearMonitor(this, 'n'); this.n++",
    [`{}, 'n', this.now`, `this, 1, this.now`, `this, 'n', () => {}`].map(refused).join('\n'),
  ];
  expect(await notesOf('', members, ...steps)).toEqual([
    'now 1; now 2; n 2',
    'n 3',
    'user.name undefined',
    '130000; 130001; 130002',
  ]);
});

test('V2 follows an object of V1 only after enableV2Compatibility', async () => {
  const { screen } = await launch(
    `${UTILS}@Observed class Inner { n = 1 }
     @ComponentV2 struct Child { @Param o = {}; build() { Text(\`\${this.o.inner.n}\`) } }\n` +
      page(
        '@State a = { inner: new Inner() }; @State b = { inner: new Inner() }',
        `Child({ o: UIUtils.enableV2Compatibility(this.a) })\nChild({ o: this.b })
         ${action('go', 'this.a.inner.n++; this.b.inner.n++')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2', '1']);
});

test.each([
  ['ComponentV2', 'Param', ['1', 'undefined', '7']],
  ['Component', 'Prop', ['1', '2', '7']],
])('in a @%s, the default of a @%s is made only if it is used', async (kind, member, texts) => {
  const { screen } = await launch(
    `let last = 0; @${kind} struct Child { @${member} n = ++last; build() { Text(\`\${this.n}\`) } }\n` +
      page('', 'Child()\nChild({ n: undefined })\nChild({ n: 7 })\nText(`made ${last}`)', kind),
  );
  expect(screen.texts()).toEqual([...texts, `made ${member === 'Prop' ? 2 : 1}`]);
});

test('Repeat shows items with the same key, and hands the nodes of one that went to one that came', async () => {
  const { screen, hints } = await launch(
    `@ComponentV2 struct Line { @Param now = ''; @Param @Once first = ''; build() { Text(this.first + this.now) } }\n` +
      v2(
        "@Local items = ['a', 'b']",
        `Repeat(this.items).each((r) => { Line({ now: r.item, first: r.item }) }).key((item) => item)
         ${action('swap', "this.items[0] = 'c'")}${action('repeat', "this.items.push('b')")}`,
      ),
  );
  await screen.tap({ id: 'swap' });
  expect(screen.texts()).toEqual(['ac', 'bb']);
  await screen.tap({ id: 'repeat' });
  expect(screen.texts().map((text) => text[1])).toEqual(['c', 'b', 'b']);
  expect(hints('repeated-key')).toHaveLength(1);
});
