import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { action, launch, page } from './support.js';

describe('LazyForEach', () => {
  const list = (key, steps) =>
    launch(
      `class Source { all = ['a', 'b']; totalCount() { return this.all.length } getData(i) { return this.all[i] }
         registerDataChangeListener(listener) { this.tell = listener } }\n` +
        page(
          's = new Source()',
          `List() { LazyForEach(this.s, (item) => { Text(item) }${key}) }\n` +
            steps
              .map((step, index) => action(index, `const { all, tell } = this.s; ${step}`))
              .join(''),
        ),
    );
  const screensOf = async ({ screen }, count) => {
    const seen = [];
    for (let index = 0; index < count; index++) {
      await screen.tap({ id: `${index}` });
      seen.push(screen.texts().join(''));
    }
    return seen;
  };

  test('without a key, it follows what is added, moved and deleted, but not a change', async () => {
    const app = await list('', [
      "all[0] = 'A'; tell.onDataChange(0)",
      "all[1] = 'B'; tell.onDataReloaded()",
      "all.unshift('c'); tell.onDataAdd(0)",
      'all.reverse(); tell.onDataMove(0, 2)',
      'all.splice(1, 1); tell.onDataDelete(1)',
      "all.length = 0; all.push('x'); tell.onDataAdd(0)",
      "all.unshift('y'); tell.onDatasetChange([{ type: DataOperationType.ADD, index: 0 }])",
    ]);
    expect(await screensOf(app, 7)).toEqual(['ab', 'ab', 'cab', 'bac', 'bc', 'x', 'yx']);
    expect(app.hints('stale-screen')[0]).toContain('has a new value');
  });

  test('reads only the item that it is told of', async () => {
    const app = await list(', (item) => item', [
      "all[0] = 'A'; all[1] = 'B'; tell.onDataChange(1)",
      'tell.onDataReloaded()',
    ]);
    expect(await screensOf(app, 2)).toEqual(['aB', 'AB']);
  });
});

test("the kit's dialogs show their texts, and a button acts and closes", async () => {
  const { screen, notes } = await launch(
    "import { AlertDialog, promptAction } from '@kit.ArkUI';\n" +
      page(
        `dialog = new CustomDialogController({ builder: AlertDialog({ primaryTitle: 'Delete', content: 'Sure?',
           primaryButton: { value: 'No' },
           secondaryButton: { value: 'Yes', action: () => note(this.dialog.getState() === promptAction.CommonState.APPEARED) } }) })`,
        action('open', 'this.dialog.open()'),
      ),
  );
  await screen.tap({ id: 'open' });
  expect(screen.texts()).toEqual(['Delete', 'Sure?', 'No', 'Yes']);
  await screen.tap('Yes');
  expect([screen.texts(), notes()]).toEqual([[], ['true']]);
});

test('a Stepper shows one step, and a Badge its count', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Stepper() {
         StepperItem() { Badge({ count: 120, style: {} }) { Text('one') } }
         StepperItem() { Text('two') }.nextLabel('Done')
       }.onChange((from, to) => note(from, to)).onFinish(() => note('finish'))`,
    ),
  );
  expect(screen.texts()).toEqual(['one', '99+', 'Next']);
  await screen.tap('Next');
  expect(screen.texts()).toEqual(['two', 'Back', 'Done']);
  await screen.tap('Done');
  expect(notes()).toEqual(['0 1', 'finish']);
});

test("the app can move the focus, and a Search's button submits and ends it", async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Search({ value: 'milk' }).id('find').searchButton('Go').onSubmit((text) => note(text))
         .onFocus(() => note('focus')).onBlur(() => note('blur'))
       ${action('focus', "focusControl.requestFocus('find')")}
       ${action('clear', 'this.getUIContext().getFocusController().clearFocus()')}`,
    ),
  );
  for (const target of [{ id: 'focus' }, 'Go', { id: 'focus' }, { id: 'clear' }])
    await screen.tap(target);
  expect(notes()).toEqual(['focus', 'milk', 'blur', 'focus', 'blur']);
});

test('a refresh that the app starts is reported once', async () => {
  const { screen, notes } = await launch(
    page(
      '@State busy: boolean = true',
      "Refresh({ refreshing: $$this.busy }) { Text('list') }.onRefreshing(() => { note('load'); this.busy = false })",
    ),
  );
  expect(notes()).toEqual(['load']);
  await screen.touch('list', [
    [0, 0],
    [0, 90],
  ]);
  expect(notes()).toEqual(['load']);
});

test('what is not emulated says so', async () => {
  const { emulator, hints, screen } = await launch(
    page(
      'pen = new CanvasRenderingContext2D()',
      `Video({})\nCanvas(this.pen)\n${action('save', 'this.pen.toDataURL()')}`,
    ),
  );
  expect(hints('component-not-emulated')).toEqual([expect.stringMatching(/Index.ets:4: Video/)]);
  const messages = [];
  emulator.events$.subscribe((event) => event.type === 'hint' && messages.push(event.message));
  await screen.tap({ id: 'save' });
  expect(messages).toEqual([expect.stringContaining('CanvasRenderingContext2D.toDataURL')]);
});

describe('start-up', () => {
  const ability = (code, imports = '') => ({
    'ets/EntryAbility.ets': `import { UIAbility } from '@kit.AbilityKit'; ${imports}
      export default class EntryAbility extends UIAbility { onWindowStageCreate(stage) { ${code} } }`,
  });

  test("loadContent's callback can open a page, and persist a value", async () => {
    const { screen, hints } = await launch(
      { Index: page('', "Text('first')"), Second: page('', "Text('second')") },
      ability(`stage.loadContent('pages/Index', () => {
        PersistentStorage.persistProp('n', 1);
        stage.getMainWindowSync().getUIContext().getRouter().pushUrl({ url: 'pages/Second' });
      })`),
    );
    expect([screen.texts(), hints('persisted-too-early')]).toEqual([['second'], []]);
  });

  test('a page is loaded by its name, and persisting before that gets a hint', async () => {
    const { screen, hints } = await launch(
      "@Entry({ routeName: 'home' }) @Component struct Home { build() { Text('home') } }",
      ability(
        "PersistentStorage.persistProp('n', 1); stage.loadContentByName('home')",
        "import './pages/Index';",
      ),
    );
    expect(screen.texts()).toEqual(['home']);
    expect(hints('persisted-too-early')).toHaveLength(1);
  });
});

test('a Navigation tells its interceptor and its pages of each change', async () => {
  const events = [
    'onWillHide',
    'onInactive',
    'onHidden',
    'onWillDisappear',
    'onResult',
    'onActive',
  ];
  const { screen, notes } = await launch(
    page(
      `stack = new NavPathStack()
       aboutToAppear() {
         const tell = (when) => (from, to, how) => note(when, from.pathInfo?.name ?? from, to.pathInfo?.name ?? to, how);
         this.stack.setInterception({ willShow: tell('will'), didShow: tell('did') });
         this.stack.pushPath({ name: 'a' });
       }
       @Builder pages(name: string) {
         NavDestination() { Text(name) }${events.map((event) => `.${event}(() => note(name, '${event}'))`).join('')}
       }`,
      `Navigation(this.stack) {}.navDestination(this.pages)
       ${action('push', "this.stack.pushPath({ name: 'b' })")}${action('pop', "this.stack.pop('result')")}`,
    ),
  );
  expect(notes()).toEqual(['will navBar a 1', 'a onActive', 'did navBar a 1']);
  await screen.tap({ id: 'push' });
  notes();
  await screen.tap({ id: 'pop' });
  expect(notes()).toEqual([
    ...['will b a 2', 'b onWillHide', 'b onInactive', 'b onHidden', 'b onWillDisappear'],
    ...['a onResult', 'a onActive', 'did b a 2'],
  ]);
});

test("of a dialog's controllers, the last is its own", async () => {
  const { screen } = await launch(
    `@CustomDialog struct Ask { other: CustomDialogController | null = null; own?: CustomDialogController
       build() { Button('close').onClick(() => this.own?.close()) } }\n` +
      page(
        'dialog = new CustomDialogController({ builder: Ask() })',
        action('open', 'this.dialog.open()'),
      ),
  );
  await screen.tap({ id: 'open' });
  await screen.tap('close');
  expect(screen.texts()).toEqual([]);
});

test('a menu item opens its submenu, and a choice there closes both', async () => {
  const { screen, notes } = await launch(
    page(
      `@Builder sub() { Menu() { MenuItem({ content: 'deep' }).onClick(() => note('deep')) } }
       @Builder menu() { Menu() { MenuItemGroup({ header: 'All' }) { MenuItem({ content: 'more', builder: this.sub }) } } }`,
      "Text('open').bindMenu(this.menu)",
    ),
  );
  await screen.tap('open');
  await screen.tap('more');
  expect(screen.texts()).toEqual(['open', 'All', 'more', 'deep']);
  await screen.tap('deep');
  expect([screen.texts(), notes()]).toEqual([['open'], ['deep']]);
});

test('a dialog outlives the struct that opened it, and fake timers hang nothing', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { screen, notes } = await launch(
    `@CustomDialog struct Ask { build() { SaveButton().onClick((_, result) => note(result === SaveButtonOnClickResult.SUCCESS)) } }
     @Component struct Item { @Link shown: boolean; dialog = new CustomDialogController({ builder: Ask() })
       build() { Button('open').onClick(() => { this.dialog.open(); this.shown = false }) } }\n` +
      page('@State shown: boolean = true', 'if (this.shown) { Item({ shown: $shown }) }'),
  );
  await screen.tap('open');
  await screen.tap({ type: 'SaveButton' });
  expect([screen.texts(), notes()]).toEqual([[], ['true']]);
});

test('$$ writes back from a MenuItem, an AlphabetIndexer and a Panel', async () => {
  const { screen } = await launch(
    page(
      '@State on = false; @State letter = 0; @State mode = PanelMode.Half',
      `Text(\`\${this.on} \${this.letter} \${this.mode === PanelMode.Full}\`)
       MenuItem({ content: 'Item' }).selected($$this.on)
       AlphabetIndexer({ arrayValue: ['A', 'B'], selected: 0 }).selected($$this.letter)
       Panel(true) { Text('Inside') }.mode($$this.mode)`,
    ),
  );
  await screen.tap('Item');
  await screen.tap('B');
  await screen.touch('Inside', [
    [10, 300],
    [10, 10],
  ]);
  expect(screen.texts()[0]).toBe('true 1 true');
});

test('sendEventByKey taps the node with that key', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Button('One').key('one').onClick(() => note('tapped'))
       Button('Two').onClick(() => note(sendEventByKey('one', 10, ''), sendEventByKey('none', 10, '')))`,
    ),
  );
  await screen.tap('Two');
  expect(notes()).toEqual(['true false', 'tapped']);
});
