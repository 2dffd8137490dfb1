import { expect, test } from 'vitest';
import { action, install, launch, page } from './support.js';

const READER = '@Component struct Reader { @Consume name: string; build() { Text(this.name) } }\n';
const card = (members = '', content = 'this.content()') =>
  `@Component struct Card { ${members}\n@BuilderParam content: () => void; build() { Column() { ${content} } } }\n`;

test('a builder with two arguments stays stale, though one is an object literal', async () => {
  const { screen } = await launch(
    '@Builder function two(p: P, n: number) { Text(`two ${p.n}`) }\n' +
      '@Component struct Own { @Prop n: number; build() { Text(`own ${this.n}`) } }\n' +
      page(
        '@State n: number = 1',
        `two({ n: this.n }, this.n)\nOwn({ n: this.n }, new LocalStorage())\n${action('add', 'this.n++')}`,
      ),
  );
  await screen.tap({ id: 'add' });
  expect(screen.texts()).toEqual(['two 1', 'own 2']);
});

test('a @BuilderParam can be the content of a sheet, as a block or as an arrow function', async () => {
  const { screen } = await launch(
    card('', 'Row().bindSheet(true, this.content())') +
      page(
        "@Builder own() { Text('arrow') }",
        "Card() { Text('block') }\nCard({ content: () => { this.own() } })",
      ),
  );
  expect(screen.texts()).toEqual(['block', 'arrow']);
});

test('a struct consumes from the struct that wrote it, also in a dialog or a block', async () => {
  const { screen } = await launch(
    READER +
      card("@Provide({ allowOverride: 'name' }) name: string = 'card'") +
      page(
        "@Provide name: string = 'page'\n@Builder body() { Reader() }",
        'Card() { Reader() }\nCard({ content: this.body })\n' +
          action(
            'open',
            'this.getUIContext().getPromptAction().openCustomDialog({ builder: () => { this.body() } })',
          ),
      ),
  );
  await screen.tap({ id: 'open' });
  expect(screen.texts()).toEqual(['page', 'card', 'page']);
});

test('a block cannot consume from the struct that it is handed to', async () => {
  const code = READER + card("@Provide name: string = 'card'") + page('', 'Card() { Reader() }');
  await expect(launch(code)).rejects.toThrow('belongs to the struct that wrote it');
});

test('a name may be provided twice only with allowOverride', async () => {
  const { phone } = await install(
    card("@Provide name: string = 'card'") + page("@Provide name: string = ''", 'Card() {}'),
  );
  await expect(phone.launch()).rejects.toThrow(
    /Index.ets:\d+: in Card, @Provide "name" is already/,
  );
});

test('a @Param takes undefined, and a binding follows its variable', async () => {
  const { screen } = await launch(
    "import { UIUtils } from '@kit.ArkUI';\n" +
      "@ComponentV2 struct Child { @Param p?: string = 'default'; build() { Text(`${this.p}`) } }\n" +
      `@Builder function bound(n: B, _: number) { Text(\`\${n.value}\`).onClick(() => n.value++) }\n` +
      page(
        '@Local n: number = 1',
        'Child({ p: undefined })\nChild()\nbound(UIUtils.makeBinding(() => this.n, (n) => { this.n = n }), 0)',
        'ComponentV2',
      ),
  );
  await screen.tap('1');
  expect(screen.texts()).toEqual(['undefined', 'default', '2']);
});

test("a name that is declared elsewhere in the file does not hide a component's", async () => {
  const { screen } = await launch(
    'class Row2 { constructor(Text: string) {} }\n' + page('', "Text('own') { Span('span') }"),
  );
  expect(screen.texts()).toEqual(['span']);
});

test.each([
  [
    'a struct',
    '@Component struct R { build() { Row() { R()\nR() } } }\n' + page('', 'R()'),
    /Index.ets:\d: .* holds itself/,
  ],
  [
    'a builder',
    page('@Builder r() { Row() { this.r()\nthis.r() } }', 'this.r()'),
    /Index.ets:\d: .* holds itself/,
  ],
  [
    'a @Watch',
    page("@State @Watch('w') n: number = 0; w() { this.n++ }\naboutToAppear() { this.n++ }", ''),
    /Index.ets.*@Watch of n changes it for ever/,
  ],
  [
    'a @Monitor',
    page(
      "@Local n: number = 0; @Monitor('n') w() { this.n++ }\naboutToAppear() { this.n++ }",
      '',
      'ComponentV2',
    ),
    /@Monitor w of Index follows changes for ever/,
  ],
  ['a loop', page('', "while (true) { Text('a') }"), /Index.ets:4:1: UI cannot hold/],
])('%s that never ends rejects the launch', async (_, code, message) => {
  const { phone } = await install(code);
  await expect(phone.launch()).rejects.toThrow(message);
});
