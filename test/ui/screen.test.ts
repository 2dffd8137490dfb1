import { expect, test } from 'vitest';
import { action, install, launch, page } from './support.js';

test('a target matches on all its fields, and a node is plain data', async () => {
  const { screen } = await launch(
    page(
      '',
      "Text('a').id('x')\nButton('a')\nText('a').visibility(Visibility.None)\nTextInput({ placeholder: 'Name' })",
    ),
  );
  expect(screen.findAll('a').map(({ type }) => type)).toEqual(['Text', 'Button']);
  expect(screen.find({ text: 'a', index: 1 }).type).toBe('Button');
  expect(screen.find({ text: 'a', type: 'Button', id: 'x' })).toBeUndefined();
  expect(screen.find({ placeholder: 'Name' }).type).toBe('TextInput');
  expect(screen.find({ id: 'x' })).toStrictEqual({
    type: 'Text',
    id: 'x',
    text: 'a',
    attributes: { id: 'x' },
    children: [],
  });
  expect(() => screen.find({ label: 'a' })).toThrow('has no option label');
  await expect(screen.tap('b')).rejects.toThrow(
    /nothing matches[^]*Button "a"\n.*placeholder: "Name"/,
  );
  await expect(screen.type('Name', 'text')).rejects.toThrow('write {"placeholder":"Name"}');
  await expect(screen.type('a', 'text')).rejects.toThrow('not a field');
});

test('a screen is empty before the launch and after a restart', async () => {
  const { phone, screen } = await install(page('', "Text('a')"));
  await expect(screen.tap('a')).rejects.toThrow('The screen is empty');
  await phone.launch();
  await phone.restart();
  expect(screen.texts()).toEqual([]);
});

test('a tap reaches the nearest handler, and passes through what is disabled', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Row() { Text('plain')\nText('own').onClick(() => note('own'))\nButton('off').enabled(false).onClick(() => note('off'))
      Text('gesture').gesture(TapGesture().onAction(() => note('gesture'))) }.onClick(() => note('row'))`,
    ),
  );
  for (const text of ['plain', 'own', 'off', 'gesture']) await screen.tap(text);
  expect(notes()).toEqual(['row', 'own', 'row', 'gesture']);
});

test("waitFor waits for the app's timers, and no longer than it is told", async () => {
  const { screen } = await launch(
    page(
      "@State t = 'soon'",
      `Text(this.t)\n${action('go', "setTimeout(() => { this.t = 'now' }, 20)")}`,
    ),
  );
  await expect(screen.waitFor('now', { timeoutMs: 1 })).rejects.toThrow(/did not appear[^]*"soon"/);
  await screen.tap({ id: 'go' });
  expect((await screen.waitFor('now', { timeoutMs: 60_000 })).type).toBe('Text');
});

test('a field applies its limits, reports changes, and takes what the app sets', async () => {
  const { screen, notes } = await launch(
    page(
      "@State t = ''",
      `TextInput({ text: this.t }).type(InputType.Number).maxLength(3)
      .onChange((text) => { this.t = text; note(text) }).onSubmit(() => { this.t = '0' })`,
    ),
  );
  await screen.type({ type: 'TextInput' }, '1a2345');
  await screen.submit({ type: 'TextInput' });
  expect([screen.texts(), notes()]).toEqual([['0'], ['123', '0']]);
});

test('toggles, boxes, radios, selects and sliders report what the user chose', async () => {
  const { screen, notes } = await launch(
    page(
      '@State on = false; @State level = 0',
      `Text(\`\${this.on} \${this.level}\`)
       Toggle({ type: ToggleType.Switch, isOn: $$this.on })
       CheckboxGroup({ group: 'g' }).onChange(({ name, status }) => note(name, status))
       Checkbox({ name: 'x', group: 'g' })\nCheckbox({ name: 'y', group: 'g' })
       Radio({ value: 'a', group: 'r' }).checked(true).onChange((on) => note('a', on))
       Radio({ value: 'b', group: 'r' }).onChange((on) => note('b', on))
       Select([{ value: 'One' }, { value: 'Two' }]).value('Pick').onSelect((...args) => note(...args))
       Slider({ value: $$this.level, max: 50, step: 5 })`,
    ),
  );
  for (const type of ['Toggle', 'Checkbox', 'CheckboxGroup']) await screen.tap({ type });
  await screen.tap({ type: 'Radio', index: 1 });
  await screen.tap('Pick');
  await screen.tap('Two');
  await screen.type({ type: 'Slider' }, '23');
  expect(notes()).toEqual(['x 1', 'x,y 0', 'b true', 'a false', '1 Two']);
  expect(screen.texts()).toEqual(['true 25', 'Two']);
});

test('a canvas records what a touch draws, until it is cleared whole', async () => {
  const { screen } = await launch(
    page(
      'c = new CanvasRenderingContext2D(new RenderingContextSettings(true))',
      `Canvas(this.c).width(100).height('50%').onReady(() => { this.c.lineWidth = 4 }).onTouch(({ type, touches: [{ x, y }] }) => {
         if (type === TouchType.Down) this.c.moveTo(x, y); else if (type === TouchType.Move) this.c.lineTo(x, y); else this.c.stroke() })
       ${action('part', 'this.c.clearRect(0, 0, 5, 5)')} ${action('whole', 'this.c.clearRect(0, 0, this.c.width, this.c.height)')}`,
    ),
  );
  const drawing = () => screen.find({ type: 'Canvas' }).drawing;
  await screen.touch({ type: 'Canvas' }, [
    [10, 10],
    [20, 30],
    [40, 50],
  ]);
  await screen.tap({ id: 'part' });
  expect(drawing()).toEqual([
    ['lineWidth', 4],
    ['moveTo', 10, 10],
    ['lineTo', 20, 30],
    ['lineTo', 40, 50],
    ['stroke'],
    ['clearRect', 0, 0, 5, 5],
  ]);
  await screen.tap({ id: 'whole' });
  expect(drawing()).toEqual([]);
});

test("a canvas's size follows its aspect ratio", async () => {
  const { notes } = await launch(
    page(
      'c = new CanvasRenderingContext2D()',
      "Canvas(this.c).width('50%').aspectRatio(2).onReady(() => note(this.c.width, this.c.height))",
    ),
  );
  expect(notes()).toEqual(['180 90']);
});

test("a swipe brings out a list item's actions", async () => {
  const { screen, notes } = await launch(
    page(
      "@Builder end(n) { Button('Delete').onClick(() => note(n)) }",
      "List() { ListItem() { Text('a') }.swipeAction({ end: this.end(7) }) }",
    ),
  );
  expect(screen.texts()).toEqual(['a']);
  await screen.touch('a', [
    [200, 5],
    [100, 5],
  ]);
  await screen.tap('Delete');
  expect(notes()).toEqual(['7']);
});

test('the calls that apps make of their window at start-up answer', async () => {
  const { screen } = await launch(
    `import { display, mediaquery, window } from '@kit.ArkUI';\n` +
      page(
        `@State t = ''; async aboutToAppear() {
           const main = await window.getLastWindow(getContext(this));
           const fits = (query) => mediaquery.matchMediaSync(query).matches;
           this.t = [px2vp(display.getDefaultDisplaySync().width), main.getWindowAvoidArea(window.AvoidAreaType.TYPE_SYSTEM).topRect.height,
             this.getUIContext().getWindowWidthBreakpoint(), fits('(320vp<=width<600vp)'), fits('(min-width: 600vp)'),
             fits('(orientation: portrait)'), fits('screen and (device-type: tablet)')].join() }`,
        'Text(this.t)',
      ),
  );
  expect(screen.texts()).toEqual(['360,0,1,true,false,true,false']);
});

test('async code that trips over a skipped call does not stop the app', async () => {
  const { screen, hints } = await launch(
    `import { socket } from '@kit.NetworkKit';\n` +
      page(
        "async aboutToAppear() { JSON.parse((await socket.create().request('x')).result) }",
        "Text('shown')",
      ),
  );
  expect([screen.texts(), hints('failed-after-skip').length]).toEqual([['shown'], 1]);
});

test('a slip in the name of a component or a handler gets a hint with its line', async () => {
  const { hints } = await launch(
    page('', "Buton('a')\nText('b').onclick(() => {}).onClick(() => {})"),
  );
  expect(hints('page-typo')).toEqual([
    'pages/Index.ets:4: Buton does nothing here. Did you mean Button?',
    'pages/Index.ets:5: onclick does nothing here. Did you mean onClick?',
  ]);
});

test('a box that takes no touches leaves the tap to its row', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Row() { Checkbox().hitTestBehavior(HitTestMode.None).onChange(() => note('box')) }.onClick(() => note('row'))
       Row() { Text('inner').onClick(() => note('inner')) }.hitTestBehavior(HitTestMode.Block).onClick(() => note('outer'))`,
    ),
  );
  await screen.tap({ type: 'Checkbox' });
  await screen.tap('inner');
  expect(notes()).toEqual(['row', 'outer']);
});

test('a field reports the text that it starts with, may refuse a change, and shows its error', async () => {
  const { screen, notes } = await launch(
    page(
      `@State error: string = ''`,
      `TextInput({ text: '' }).onChange((text) => note('empty', text))
       TextInput({ text: 'old' }).id('a').onChange((text) => note(text)).onWillChange(({ content }) => content !== 'no')
       TextInput().id('b').showError(this.error).onChange((text) => this.error = text.length < 3 ? 'Too short' : '')`,
    ),
  );
  await screen.type({ id: 'a' }, 'no');
  await screen.type({ id: 'b' }, 'x');
  expect(notes()).toEqual(['old']);
  expect(screen.texts()).toEqual(['old', 'x', 'Too short']);
});

test('two taps make a double tap, and a side bar opens by its button', async () => {
  const { screen, notes } = await launch(
    page(
      '@State open: boolean = false',
      `SideBarContainer() {
         Text('side')
         Text('main').gesture(TapGesture({ count: 2 }).onAction(() => note('double', this.open)))
       }.showSideBar($$this.open)`,
    ),
  );
  await screen.tap('main');
  expect([screen.texts(), notes()]).toEqual([['main'], []]);
  await screen.tap({ type: 'SideBarButton' });
  await screen.tap('main');
  expect([screen.texts(), notes()]).toEqual([['side', 'main'], ['double true']]);
});

test('a GridRow reports its breakpoint once it is shown', async () => {
  const { notes } = await launch(
    page(
      '',
      `GridRow().onBreakpointChange((name) => note(name))
       GridRow({ breakpoints: { value: ['100vp', '200vp', '400vp'] } }).onBreakpointChange((name) => note(name))
       GridRow({ breakpoints: { reference: BreakpointsReference.ComponentSize } })
         .width(100).onBreakpointChange((name) => note(name))`,
    ),
  );
  expect(notes()).toEqual(['sm', 'md', 'xs']);
});
