// The components through which less common apps take their data.
import { expect, onTestFinished, test, vi } from 'vitest';
import { action, launch, page } from './support.js';

test('a RichEditor keeps spans, and reports what is typed', async () => {
  const { screen, notes } = await launch(
    page(
      'editor = new RichEditorController()',
      `RichEditor({ controller: this.editor }).placeholder('Write', {})
         .onReady(() => { this.editor.addTextSpan('one two'); this.editor.addImageSpan('cat.png', { offset: 3 }) })
         .onIMEInputComplete((span) => note('typed', span.value)).onDeleteComplete(() => note('deleted'))
       ${action('bold', 'this.editor.updateSpanStyle({ start: 0, end: 1, textStyle: { fontSize: 30 } })')}
       ${action('cut', 'this.editor.deleteSpans({ start: 1 })')}
       ${action('read', 'note(this.editor.getSpans().map((s) => `${s.value ?? s.valueResourceStr}:${s.textStyle?.fontSize}`))')}`,
    ),
  );
  await screen.tap({ id: 'bold' });
  await screen.tap({ id: 'read' });
  expect(notes()).toEqual(['o:30,ne:16,cat.png:undefined, two:16']);
  await screen.type({ placeholder: 'Write' }, 'Hello');
  expect(notes()).toEqual(['deleted', 'typed Hello']);
  await screen.tap({ id: 'cut' });
  expect(screen.texts()).toEqual(['H']);
});

test('a TextTimer counts down, pauses, and stops at zero', async () => {
  const { screen, notes } = await launch(
    page(
      'timer = new TextTimerController()',
      `TextTimer({ isCountDown: true, count: 3000, controller: this.timer }).format('mm:ss').onTimer((_, passed) => note(passed))\n` +
        ['start', 'pause', 'reset'].map((name) => action(name, `this.timer.${name}()`)).join(''),
    ),
  );
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const after = async (id, ms) => {
    await screen.tap({ id });
    vi.advanceTimersByTime(ms);
    return screen.texts()[0];
  };
  expect(await after('start', 1500)).toBe('00:02');
  expect(await after('pause', 5000)).toBe('00:02');
  expect(await after('start', 5000)).toBe('00:00');
  expect(notes()).toEqual(['1', '2', '3']);
  expect(await after('reset', 5000)).toBe('00:03');
});

test('a PatternLock takes its dots', async () => {
  const { screen, notes } = await launch(
    page('', 'PatternLock(new PatternLockController()).onPatternComplete((dots) => note(dots))'),
  );
  await screen.type({ type: 'PatternLock' }, '0, 4, 8');
  expect(notes()).toEqual(['0,4,8']);
  await expect(screen.type({ type: 'PatternLock' }, '0,0')).rejects.toThrow('different dots');
});

test("a field's own keyboard is there while it has the focus", async () => {
  const { screen } = await launch(
    page(
      `@State sum: string = ''; field = new TextInputController()
       @Builder keys() { Button('7').onClick(() => this.sum += '7'); Button('Done').onClick(() => this.field.stopEditing()) }`,
      'TextInput({ text: this.sum, controller: this.field }).customKeyboard(this.keys())',
    ),
  );
  await screen.tap({ type: 'TextInput' });
  await screen.tap({ type: 'Button', text: '7' });
  await screen.tap({ type: 'Button', text: '7' });
  await screen.tap('Done');
  expect(screen.texts()).toEqual(['77']);
});

test('a TextPicker has columns, and a cascade', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `TextPicker({ range: [['a', 'b'], ['1', '2']], selected: [0, 1] }).onChange((value, index) => note(value, index))
       TextPicker({ range: [{ text: 'Food', children: [{ text: 'Tea' }] }, { text: 'Trip', children: [{ text: 'Bus' }, { text: 'Taxi' }] }] })
         .onChange((value, index) => note(value, index))`,
    ),
  );
  await screen.type('a / 2', 'b / 1');
  await screen.type('Food / Tea', 'Trip / Taxi');
  expect(notes()).toEqual(['b,1 1,0', 'Trip,Taxi 1,1']);
});

test('date dialogs give what was picked, and have only the days that a device has', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      action(
        'day',
        'CalendarPickerDialog.show({ onAccept: (date) => note(date.getMonth(), date.getDate()) })',
      ) +
        action(
          'time',
          `DatePickerDialog.show({ showTime: true, start: new Date(2024, 0, 1), onDateAccept: (date) => note(date.getDate(), date.getHours()) })`,
        ),
    ),
  );
  await screen.tap({ id: 'day' });
  await expect(screen.type({ type: 'CalendarPicker' }, '2024-04-31')).rejects.toThrow('such as');
  await screen.type({ type: 'CalendarPicker' }, '2024-04-30');
  await screen.tap('OK');
  await screen.tap({ id: 'time' });
  await expect(screen.type({ type: 'DatePicker' }, '2023-12-31')).rejects.toThrow(
    'from 2024-01-01',
  );
  await screen.type({ type: 'DatePicker' }, '2024-05-17 09:30');
  await screen.tap('OK');
  expect(notes()).toEqual(['3 30', '17 9']);
});

test('the segment buttons and chips of the kit report a choice', async () => {
  const { screen, notes } = await launch(
    `import { SegmentButton, SegmentButtonOptions, ChipGroup, TabSegmentButtonV2, SegmentButtonV2Items } from '@kit.ArkUI';\n` +
      page(
        `@State options = SegmentButtonOptions.tab({ buttons: [{ text: 'In' }, { text: 'Out' }] })
         @State @Watch('chose') chosen: number[] = [0]; chose() { note('kind', this.chosen) }
         @State period: number = 0; periods = new SegmentButtonV2Items([{ text: 'Day' }, { text: 'Week' }])`,
        `SegmentButton({ options: this.options, selectedIndexes: $chosen })
         ChipGroup({ items: [{ label: { text: 'a' } }, { label: { text: 'b' } }], multiple: true, onChange: (all) => note('tags', all) })
         TabSegmentButtonV2({ items: this.periods, selectedIndex: this.period, $selectedIndex: (index) => this.period = index })`,
      ),
  );
  for (const text of ['Out', 'b', 'a', 'Week']) await screen.tap(text);
  expect(notes()).toEqual(['kind 1', 'tags 0,1', 'tags 1']);
  const chosen = screen.findAll({ type: 'Button' }).filter((node) => node.attributes.selected);
  expect(chosen.map(({ text }) => text)).toEqual(['Out', 'b', 'Week']);
});

test('the bars and rows of the kit show their texts and take taps', async () => {
  const { screen, notes } = await launch(
    `import { EditableTitleBar, SubHeader, ComposeListItem, Chip } from '@kit.ArkUI';\n` +
      page(
        '',
        `EditableTitleBar({ title: 'Edit', onSave: () => note('save'), onCancel: () => note('cancel') })
         SubHeader({ primaryTitle: 'Recent', operationItem: [{ value: 'More', action: () => note('more') }] })
         ComposeListItem({ contentItem: { primaryText: 'Dark' }, operateItem: { switch: { isCheck: true, onChange: (on) => note(on) } } })
         Chip({ label: { text: 'work' }, onClose: () => note('close') })`,
      ),
  );
  expect(screen.texts()).toEqual(['Edit', 'Save', 'Recent', 'More', 'Dark', 'work', '×']);
  for (const target of ['Save', { type: 'BackButton' }, 'More', { type: 'Toggle' }, '×'])
    await screen.tap(target);
  expect(notes()).toEqual(['save', 'cancel', 'more', 'false', 'close']);
});

test('a component of a missing package shows the builders that need no data', async () => {
  const { screen, notes } = await launch(
    `import { Puller } from '@acme/puller';\n` +
      page(
        `@State items: string[] = ['a']
         @Builder list() { ForEach(this.items, (item) => { Text(item).onClick(() => this.items.push('b')) }) }
         @Builder row(item) { Text(item.name) }
         load() { note('load') }`,
        'Puller({ data: $items, list: () => { this.list() }, row: this.row, onLoad: () => { this.load() } })',
      ),
    { '../../oh-package.json5': `{ dependencies: { '@acme/puller': '1.0.0' } }` },
  );
  await screen.tap('a');
  expect([screen.texts(), notes()]).toEqual([['a', 'b'], []]);
});

test("a second swipe takes a list item's action, and the scroller closes it", async () => {
  const { screen, notes } = await launch(
    page(
      `scroller = new ListScroller(); @Builder end() { Text('Close').onClick(() => this.scroller.closeAllSwipeActions()) }`,
      `List({ scroller: this.scroller }) { ListItem() { Text('a') }.swipeAction({ end: { builder: () => this.end(), onAction: () => note('gone') } }) }`,
    ),
  );
  const swipe = () =>
    screen.touch('a', [
      [300, 0],
      [10, 0],
    ]);
  await swipe();
  await screen.tap('Close');
  expect(screen.texts()).toEqual(['a']);
  await swipe();
  expect(notes()).toEqual([]);
  await swipe();
  expect(notes()).toEqual(['gone']);
});

test('a RichEditor keeps to its length, and the app may refuse a change', async () => {
  const { screen } = await launch(
    page(
      '',
      `RichEditor({ controller: new RichEditorController() }).maxLength(4)
         .onWillChange((change) => change.replacedSpans[0].value !== 'no')`,
    ),
  );
  for (const text of ['Butter', 'no']) await screen.type({ type: 'RichEditor' }, text);
  expect(screen.texts()).toEqual(['Butt']);
});

test('a TextTimer has defaults for what is out of range, and ends with its run', async () => {
  const { screen, phone } = await launch(
    page(
      'timer = new TextTimerController()',
      `TextTimer({ isCountDown: true, count: 0, controller: this.timer }).format('yy')\n` +
        action('start', 'this.timer.start()'),
    ),
  );
  expect(screen.texts()).toEqual(['00:01:00.00']);
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  await screen.tap({ id: 'start' });
  expect(vi.getTimerCount()).toBe(1);
  await phone.restart();
  expect(vi.getTimerCount()).toBe(0);
});

test('the parts of the kit work under another name', async () => {
  const { screen, notes } = await launch(
    `import { AlertDialog as Ask, SegmentButton as Kinds, SegmentButtonOptions } from '@kit.ArkUI';\n` +
      page(
        `ask = new CustomDialogController({ builder: Ask({ content: 'Sure?', primaryButton: { value: 'Yes', action: () => note(this.kind) } }) })
         @State kind: number[] = [0]`,
        `Kinds({ options: SegmentButtonOptions.tab({ buttons: [{ text: 'In' }, { text: 'Out' }] }), selectedIndexes: $kind })\n` +
          action('ask', 'this.ask.open()'),
      ),
  );
  for (const target of ['Out', { id: 'ask' }, 'Yes']) await screen.tap(target);
  expect(notes()).toEqual(['1']);
});

test("the kit's lesser options work, and a ComposeTitleBar's items start disabled", async () => {
  const { screen, notes } = await launch(
    `import { ComposeTitleBar, SubHeader, Chip } from '@kit.ArkUI';\n` +
      page(
        '',
        `ComposeTitleBar({ title: 'All', menuItems: [{ value: 'Off' }, { value: 'On', isEnabled: true }] })
         SubHeader({ select: { options: [{ value: 'New' }, { value: 'Old' }], selected: 0, onSelect: (index) => note(index) } })
         Chip({ label: { text: 'work' }, suffixIcon: { src: 'x.png', action: () => note('icon') } })`,
      ),
  );
  expect(['Off', 'On'].map((text) => screen.find(text).attributes.enabled)).toEqual([false, true]);
  await screen.type('New', 'Old');
  await screen.tap({ type: 'Image' });
  expect(notes()).toEqual(['1', 'icon']);
});
