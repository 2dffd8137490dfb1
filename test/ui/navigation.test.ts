import { describe, expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const ROUTER = "import { router } from '@kit.ArkUI';\n";
const life = (name) =>
  ['aboutToAppear', 'onPageShow', 'onPageHide', 'aboutToDisappear']
    .map((step) => `${step}() { note('${name} ${step}') }`)
    .join('\n');

describe('router', () => {
  const pages = {
    Index:
      ROUTER +
      page(
        life('first'),
        `Text('first')
         ${action('push', "router.pushUrl({ url: 'pages/Second', params: { n: 1, f() {} } })")}
         ${action('replace', "this.getUIContext().getRouter().replaceUrl({ url: 'pages/Second', params: { n: 2 } })")}
         ${action('missing', "router.pushUrl({ url: 'pages/Secnd' })")}
         ${action('caught', "router.pushUrl({ url: 'pages/None' }).catch((error) => note(error.code))")}`,
      ),
    Second:
      ROUTER +
      page(
        `p = router.getParams(); ${life('second')}`,
        'Text(`${JSON.stringify(this.p)} of ${router.getLength()}`)',
      ),
  };

  test('pushes and goes back, with the life cycles in order', async () => {
    const { screen, notes } = await launch(pages);
    notes();
    await screen.tap({ id: 'push' });
    expect(screen.texts()).toEqual(['{"n":1} of 2']);
    expect(notes()).toEqual(['second aboutToAppear', 'first onPageHide', 'second onPageShow']);
    await screen.back();
    expect(screen.texts()).toEqual(['first']);
    expect(notes()).toEqual(['second onPageHide', 'first onPageShow', 'second aboutToDisappear']);
  });

  test('replaces a page, and Back on the last one leaves the app', async () => {
    const { screen, notes } = await launch(pages);
    await screen.tap({ id: 'replace' });
    expect([screen.texts(), notes().at(-1)]).toEqual([['{"n":2} of 1'], 'first aboutToDisappear']);
    await screen.back();
    expect(screen.texts()).toEqual([]);
  });

  test('a missing page fails the tap, unless the app takes the error', async () => {
    const { screen, notes } = await launch(pages);
    await expect(screen.tap({ id: 'missing' })).rejects.toThrow(
      /Index\.ets:\d+.*"pages\/Secnd".*Did you mean pages\/Second/,
    );
    await screen.tap({ id: 'caught' });
    expect(notes().at(-1)).toBe('100002');
  });

  test('onBackPress can keep the page', async () => {
    const { screen } = await launch(page('onBackPress() { return true }', "Text('stays')"));
    await screen.back();
    expect(screen.texts()).toEqual(['stays']);
  });
});

describe('Navigation', () => {
  const start = () =>
    launch(
      {
        Index: `@Component struct Detail { @Consume stack: NavPathStack; @State n = 0
            build() { NavDestination() { Text(this.n)\n${action('pop', "this.stack.pop('result')")} }.title('Detail')
              .onReady((context) => { this.n = context.pathInfo.param }).onShown(() => note('shown')).onHidden(() => note('hidden')) } }
          @Entry @Component struct Index { @Provide stack = new NavPathStack()
            @Builder pages(name: string) { if (name === 'detail') { Detail() } }
            build() { Navigation(this.stack) { Text('home')
              ${action('detail', "this.stack.pushPathByName('detail', 5, ({ result }) => note(result))")}
              ${action('mapped', "this.stack.pushPath({ name: 'mapped', param: 'from the map' })")}
              ${action('missing', "this.stack.pushPath({ name: 'maped' })")}
            }.title('Home').navDestination(this.pages) } }`,
        Mapped:
          '@Builder export function build(name: string, text: string) { NavDestination() { Text(text) } }',
      },
      {
        'resources/base/profile/routes.json': JSON.stringify({
          routerMap: [
            {
              name: 'mapped',
              pageSourceFile: 'src/main/ets/pages/Mapped.ets',
              buildFunction: 'build',
            },
          ],
        }),
      },
      { routerMap: '$profile:routes' },
    );

  test('shows the top of its stack, and hands back a result', async () => {
    const { screen, notes } = await start();
    await screen.tap({ id: 'detail' });
    expect(screen.texts()).toEqual(['Detail', '5']);
    await screen.tap({ id: 'pop' });
    expect([screen.texts(), notes()]).toEqual([
      ['Home', 'home'],
      ['shown', 'result', 'hidden'],
    ]);
  });

  test('finds a page in the route map, or says that there is none', async () => {
    const { screen } = await start();
    await screen.tap({ id: 'mapped' });
    expect(screen.texts()).toEqual(['from the map']);
    await screen.back();
    await expect(screen.tap({ id: 'missing' })).rejects.toThrow(
      /Index\.ets:\d+.*"maped".*Did you mean mapped/,
    );
    expect(screen.texts()).toEqual(['Home', 'home']);
  });
});

test('a NavRouter opens its second child', async () => {
  const { screen } = await launch(
    page('', "Navigation() { NavRouter() { Text('link')\nNavDestination() { Text('page') } } }"),
  );
  await screen.tap('link');
  expect(screen.texts()).toEqual(['page']);
  await screen.tap({ type: 'BackButton' });
  expect(screen.texts()).toEqual(['link']);
});

test('Tabs builds a page when it is first shown, and keeps it', async () => {
  const { screen, notes } = await launch(
    `@Component struct Counter { @State n = 0; aboutToAppear() { note('built') } build() { Text(this.n).id('n').onClick(() => this.n++) } }\n` +
      page(
        '@State at = 0; c = new TabsController(); @Builder label(text: string) { Text(text + this.at) }',
        `Tabs({ controller: this.c, barPosition: BarPosition.End }) {
           TabContent() { Text('one') }.tabBar('A')
           TabContent() { Counter() }.tabBar(this.label('B'))
         }.onChange((index) => { this.at = index })
         ${action('first', 'this.c.changeIndex(0)')}`,
      ),
  );
  expect([screen.texts(), notes()]).toEqual([['one', 'A', 'B0'], []]);
  await screen.tap('B0');
  await screen.tap({ id: 'n' });
  await screen.tap({ id: 'first' });
  expect(screen.texts()).toEqual(['one', 'A', 'B0']);
  await screen.touch('one', [
    [200, 9],
    [100, 9],
    [20, 9],
  ]);
  expect([screen.texts(), notes()]).toEqual([['1', 'A', 'B1'], ['built']]);
});
