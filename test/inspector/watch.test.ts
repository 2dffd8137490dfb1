import { expect, test } from 'vitest';
import { CLI, startNode, writeProject } from '../support/project.js';
import { NOTE_FIELD, pageFile, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import { button } from './controls.js';
import { addressIn } from './support.js';

const open = useBrowser();

test('a save relaunches with the data and the open page, and an error lasts until the next', async () => {
  const project = writePages({
    Index: pageOf(
      `${NOTE_FIELD}\nButton('More').onClick(() => router.pushUrl({ url: 'pages/More' }))`,
    ),
    More: pageOf("Text('First ' + this.note)"),
  });
  const save = (body) => writeProject({ [pageFile('More')]: pageOf(body) }, project);
  const start = async () => {
    const run = startNode(project, [CLI, 'run', '--inspect', '--watch']);
    return { ...run, url: addressIn(await run.printed('Ctrl-C')) };
  };
  const first = await start();
  const page = await open(first.url);
  const screen = screenOf(page, 'phone');
  await screen.getByRole('textbox').fill('milk');
  await button(screen, 'More').click();
  await screen.getByText('First milk').waitFor();

  save("Text('Second ' + this.note)");
  await screen.getByText('Second milk').waitFor();
  save("Text('Broken' +)");
  await screen
    .getByRole('alert')
    .getByText(/More\.ets:6/)
    .waitFor();
  save("Text('Third ' + this.note)");
  await screen.getByText('Third milk').waitFor();
  expect(await screen.getByRole('alert').count()).toBe(0);

  await first.interrupt();
  expect((await start()).url).toBe(first.url);
  await screen.getByText('Says milk').waitFor();
});

test('a save opens the pages of a Navigation again, as far as their params are data', async () => {
  const source = (word) => `class Cart { total() { return 3 } }
    @Entry @Component struct Index {
      stack = new NavPathStack();
      @Builder page(name: string, param) {
        NavDestination() {
          Text('${word} ' + (name === 'item' ? param.title : param.total()))
          Button('Cart').onClick(() => this.stack.pushPath({ name: 'cart', param: new Cart() }))
        }
      }
      build() {
        Navigation(this.stack) {
          Button('Open').onClick(() => this.stack.pushPath({ name: 'item', param: { title: 'milk' } }))
        }.navDestination(this.page)
      }
    }`;
  const project = writePages({ Index: source('First') });
  const save = (text) => writeProject({ [pageFile('Index')]: text }, project);
  const { printed } = startNode(project, [CLI, 'run', '--inspect', '--watch']);
  const page = await open(addressIn(await printed('Ctrl-C')));
  const screen = screenOf(page, 'phone');
  await button(screen, 'Open').click();
  await button(screen, 'Cart').click();
  await screen.getByText('First 3').waitFor();

  save(source('Second'));
  await screen.getByText('Second milk').waitFor();
  save(pageOf('Text('));
  await screen.getByRole('alert').waitFor();
  save(source('Third'));
  await screen.getByText('Third milk').waitFor();
  await button(page, 'Back').click();
  await button(screen, 'Open').waitFor();
});

test('a project that is broken from the start comes up with the save that mends it', async () => {
  const project = writePages({ Index: pageOf('Text(') });
  const { printed } = startNode(project, [CLI, 'run', '--inspect', '--watch']);
  const screen = screenOf(await open(addressIn(await printed('Ctrl-C'))), 'phone');
  await screen
    .getByRole('alert')
    .getByText(/Index\.ets:\d/)
    .waitFor();
  writeProject(
    {
      [pageFile('Index')]: pageOf("Text($r('app.string.hello'))"),
      'entry/src/main/resources/base/element/string.json':
        '{"string":[{"name":"hello","value":"Hi"}]}',
    },
    project,
  );
  await screen.getByText('Hi', { exact: true }).waitFor();
});
