import { expect, test } from 'vitest';
import { action, install, launch, page } from './support.js';

test('a builder follows what it gets by reference, and not by value', async () => {
  const { screen, hints } = await launch(
    '@Builder function byReference($$: { n: number }) { Text($$.n) }\n' +
      page(
        '@State n = 1; @Builder byValue(n: number) { Text(n) } @Builder own() { Text(this.n) }',
        `byReference({ n: this.n })\nthis.byValue(this.n)\nthis.own()\nwrapBuilder(byReference).builder({ n: this.n })\n${action('go', 'this.n++')}`,
      ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['2', '1', '2', '2']);
  expect(hints('stale-screen')).toEqual([expect.stringContaining('by value')]);
});

test('a @BuilderParam is a builder, an arrow or a trailing block, each with its own this', async () => {
  const { screen } = await launch(
    `@Component struct Card { who = 'child'; @BuilderParam body: () => void; build() { Row() { this.body() } } }\n` +
      page(
        "who = 'parent'; @Builder plain() { Text(this.who) } @LocalBuilder local() { Text(this.who) }",
        `Card({ body: this.plain })\nCard({ body: () => { this.plain() } })\nCard({ body: this.local })\nCard() { Text(this.who) }.id('card')`,
      ),
  );
  expect(screen.texts()).toEqual(['child', 'parent', 'parent', 'parent']);
  expect(screen.find({ id: 'card' }).children[0].type).toBe('Row');
});

test('styles, extensions, enums, resources and unknown names become attributes', async () => {
  const { screen } = await launch(
    `@Styles function wide() { .width('100%') }
     @Extend(Text) function big(size: number) { .fontSize(size).wide() }\n` +
      page(
        '@State n = 1; @Styles tall() { .height(this.n) }',
        `Text($r('app.string.hello', 'you')).big(20).tall().fontColor(Color.Red).stateStyles({ pressed: { .opacity(0) } })
         FutureBox({ space: 2 }) { Image($r('app.media.add')) }.futureLook(FutureEnum.Soft, 3)`,
      ),
    {
      'resources/base/element/string.json':
        '{ "string": [{ "name": "hello", "value": "Hello, %s" }] }',
      'resources/base/media/add.svg': '<svg/>',
    },
  );
  expect(screen.find('Hello, you').attributes).toEqual({
    fontSize: 20,
    width: '100%',
    height: 1,
    fontColor: 'Red',
    stateStyles: true,
  });
  expect(screen.find({ type: 'FutureBox' })).toMatchObject({
    attributes: { space: 2 },
    children: [{ type: 'Image' }],
  });
  expect(screen.find({ image: 'add' }).attributes.src.file).toMatch(/add\.svg$/);
});

test('structs live and die in the order of a device', async () => {
  const life = (name) =>
    ['aboutToAppear', 'onDidBuild', 'aboutToDisappear']
      .map((step) => `${step}() { note('${name} ${step}') }`)
      .join('\n');
  const { screen, notes } = await launch(
    `@Component struct Inner { ${life('inner')} build() { Text('inner').onAppear(() => note('appear')) } }
     @Component struct Outer { ${life('outer')} build() { Inner() } }\n` +
      page(
        "@State n = 0; onPageShow() { note('show') }",
        `if (this.n < 2) { Outer() } else if (this.n < 3) Text('two')\nelse { Text('more') }\n${action('go', 'this.n++')}`,
      ),
  );
  expect(notes()).toEqual([
    'outer aboutToAppear',
    'outer onDidBuild',
    'inner aboutToAppear',
    'inner onDidBuild',
    'show',
    'appear',
  ]);
  await screen.tap({ id: 'go' });
  expect(notes()).toEqual([]);
  await screen.tap({ id: 'go' });
  expect([screen.texts(), notes()]).toEqual([
    ['two'],
    ['outer aboutToDisappear', 'inner aboutToDisappear'],
  ]);
});

test('ForEach keeps an item whose key is unchanged, and says that it is stale', async () => {
  const { screen, hints } = await launch(
    page(
      "@State items = [{ id: 1, name: 'a' }, { id: 2, name: 'b' }]",
      `ForEach(this.items, (item) => Text(item.name), (item) => item.id)
       ForEach(this.items, (item) => { Text(item.name) })
       ${action('go', "this.items = [{ id: 3, name: 'c' }, { id: 1, name: 'z' }, { id: 1, name: 'y' }]")}`,
    ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['c', 'a', 'c', 'z', 'y']);
  expect(hints('stale-screen')).toEqual([expect.stringContaining("the key '1' has a new name")]);
  expect(hints('repeated-key')).toHaveLength(1);
});

test('LazyForEach changes only when its source says so', async () => {
  const { screen, hints } = await launch(
    `class Source { items = ['a']; listener; totalCount() { return this.items.length } getData(i) { return this.items[i] }
      registerDataChangeListener(l) { this.listener = l } unregisterDataChangeListener() {} }\n` +
      page(
        's = new Source()',
        `LazyForEach(this.s, (item) => { Text(item) }, (item) => item)
        ${action('add', "this.s.items.push('b')")} ${action('tell', 'this.s.listener.onDataAdd(1)')}`,
      ),
  );
  await screen.tap({ id: 'add' });
  expect([screen.texts(), hints('stale-screen').length]).toEqual([['a'], 1]);
  await screen.tap({ id: 'tell' });
  expect(screen.texts()).toEqual(['a', 'b']);
});

test('Repeat tells a kept item its new index, and picks templates', async () => {
  const { screen } = await launch(
    page(
      "@Local items = ['a', 'b']",
      `Repeat<string>(this.items).each((r) => { Text(r.item + r.index) }).key((item) => item)
        .template('loud', (r) => { Row() { Text(r.item + '!') } }).templateId((item) => item === 'c' ? 'loud' : '')
       ${action('go', "this.items.unshift('c')")}`,
      'ComponentV2',
    ),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['c!', 'a1', 'b2']);
});

test.each([
  ['a syntax error', '', "Text('a'\n}", /Index\.ets:5:\d+: /],
  ['a missing resource', '', "Text($r('app.string.none'))", /Index\.ets:4\b[^]*app\.string\.none/],
  [
    'a build() that changes state for ever',
    '@State n = 0',
    'Text(`${this.n++}`); Text(`${this.n++}`)',
    /^pages\/Index\.ets:4: .*never comes to rest/,
  ],
])('%s rejects the launch with its line', async (_, members, content, message) => {
  const { phone } = await install(page(members, content));
  await expect(phone.launch()).rejects.toThrow(message);
});

test("an error's stack has the line and column of the page", async () => {
  const { screen } = await launch(
    page('', "Row() { Text('x').onClick(async () => { throw new Error('mine') }) }"),
  );
  const error = await screen.tap('x').catch((thrown) => thrown);
  expect(error.stack).toMatch(/^Error: mine\n.*Index\.ets:4:47/);
});

test('a build() that sorts or assigns the same again comes to rest', async () => {
  const { screen } = await launch(
    page(
      '@State all = [2, 1]; @State some = []; shown() { this.some = this.all.sort().slice(); return this.some }',
      'ForEach(this.shown(), (n) => Text(n))',
    ),
  );
  expect(screen.texts()).toEqual(['1', '2']);
});

test('a struct that is given a block keeps its static members, and components share a style name', async () => {
  const { screen } = await launch(
    `@Extend(Text) function big() { .fontSize(20) }
     @Extend(Text) function title() { .big().fontWeight(700) }
     @Extend(Button) function big() { .height(60) }
     @Component struct Card { static LIMIT = 3; @BuilderParam content: () => void; build() { this.content() } }\n` +
      page(
        '',
        'Card() { Row() { Text(`of ${Card.LIMIT}`).title() }.width(1) }\nButton("Go").big()',
      ),
  );
  expect(screen.find('of 3').attributes).toEqual({ fontSize: 20, fontWeight: 700 });
  expect(screen.find('Go').attributes).toEqual({ height: 60 });
});
