import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

test('a custom dialog is linked to its page, covers it, and closes itself', async () => {
  const { screen, notes } = await launch(
    `@CustomDialog struct Ask { controller?: CustomDialogController; @Link name: string
      build() { Column() { TextInput({ text: $$this.name })\nButton('Done').onClick(() => this.controller?.close()) } } }\n` +
      page(
        "@State name = 'a'; ask = new CustomDialogController({ builder: Ask({ name: $name }), cancel: () => note('cancel') })",
        "Text(this.name)\nButton('Done').onClick(() => note('the page'))\nButton('Ask').onClick(() => this.ask.open())",
      ),
  );
  await screen.tap('Ask');
  await expect(screen.tap('Ask')).rejects.toThrow('a dialog, sheet or menu covers it');
  await screen.type({ type: 'TextInput' }, 'b');
  await screen.tap('Done');
  expect(screen.texts()).toEqual(['b', 'Done', 'Ask']);
  await screen.tap('Ask');
  await screen.back();
  expect([screen.find({ type: 'Dialog' }), notes()]).toEqual([undefined, ['cancel']]);
});

test.each([
  "AlertDialog.show({ message: 'Sure?', primaryButton: { value: 'No', action() {} }, secondaryButton: { value: 'Yes', action: () => note(1) } })",
  "this.getUIContext().showActionSheet({ title: 'Sure?', sheets: [{ title: 'No' }, { title: 'Yes', action: () => note(1) }] })",
  "promptAction.showDialog({ message: 'Sure?', buttons: [{ text: 'No' }, { text: 'Yes' }] }).then(({ index }) => note(index))",
  "promptAction.showActionMenu({ title: 'Sure?', buttons: [{ text: 'No' }, { text: 'Yes' }] }, (_, { index }) => note(index))",
])('a dialog of the system: %s', async (show) => {
  const { screen, notes } = await launch(
    "import { promptAction } from '@kit.ArkUI';\n" + page('', action('go', show)),
  );
  await screen.tap({ id: 'go' });
  expect(screen.texts()).toEqual(['Sure?', 'No', 'Yes']);
  await screen.tap('Yes');
  expect([screen.texts(), notes()]).toEqual([[], ['1']]);
});

test('a toast shows over the page and covers nothing', async () => {
  const { screen } = await launch(
    "import prompt from '@ohos.prompt';\n" +
      page(
        'n = 0',
        "Text('page').onClick(() => prompt.showToast({ message: `Saved ${++this.n}` }))",
      ),
  );
  await screen.tap('page');
  await screen.tap('page');
  expect(screen.texts()).toEqual(['page', 'Saved 2']);
});

test('a sheet follows its variable both ways', async () => {
  const { screen } = await launch(
    page(
      "@State open = false; @Builder sheet() { Text('inside') }",
      'Text(`${this.open}`).onClick(() => { this.open = true }).bindSheet($$this.open, this.sheet())',
    ),
  );
  await screen.tap('false');
  expect(screen.texts()).toEqual(['true', 'inside']);
  await screen.back();
  expect(screen.texts()).toEqual(['false']);
});

test('a menu opens on a tap or a long press, and closes on a choice', async () => {
  const { screen, notes } = await launch(
    page(
      "@Builder menu() { Menu() { MenuItem({ content: 'Copy' }).onClick(() => note('copy')) } }",
      "Text('tap').bindMenu([{ value: 'Delete', action: () => note('delete') }])\nText('hold').bindContextMenu(this.menu, ResponseType.LongPress)",
    ),
  );
  await screen.tap('tap');
  await screen.tap('Delete');
  await screen.longPress('hold');
  await screen.tap('Copy');
  expect([screen.texts(), notes()]).toEqual([
    ['tap', 'hold'],
    ['delete', 'copy'],
  ]);
});

test('openCustomDialog shows a ComponentContent, and a picker takes a date', async () => {
  const { screen, notes } = await launch(
    "import { ComponentContent } from '@kit.ArkUI';\n@Builder function body(p) { Button(p.label).onClick(p.close) }\n" +
      page(
        '',
        action(
          'content',
          `const ui = this.getUIContext(); const close = () => ui.getPromptAction().closeCustomDialog(content);
          const content = new ComponentContent(ui, wrapBuilder(body), { label: 'Close', close }); ui.getPromptAction().openCustomDialog(content)`,
        ) +
          action(
            'date',
            'DatePickerDialog.show({ onDateAccept: (date) => note(date.getFullYear(), date.getMonth()) })',
          ),
      ),
  );
  await screen.tap({ id: 'content' });
  await screen.tap('Close');
  await screen.tap({ id: 'date' });
  await screen.type({ type: 'DatePicker' }, '2024-05-17');
  await screen.tap('OK');
  expect([screen.texts(), notes()]).toEqual([[], ['2024 4']]);
});

test('an overlay lies over its component, and follows state', async () => {
  const { screen } = await launch(
    page(
      `@State count: number = 0; @Builder add() { Button('+').onClick(() => this.count++) }`,
      `Text('Inbox').overlay(this.count > 0 ? \`\${this.count} new\` : undefined)\nList().overlay(this.add())`,
    ),
  );
  await screen.tap('+');
  expect(screen.texts()).toEqual(['Inbox', '1 new', '+']);
});

test('backing out of a dialog fails nothing, unless the app asks to hear of it', async () => {
  const show = `this.getUIContext().getPromptAction().showDialog({ buttons: [{ text: 'Yes' }] })`;
  const { screen, notes } = await launch(
    page(
      '',
      action('deaf', `${show}.then(() => note('yes')).then(() => note('then'))`) +
        action('hears', `${show}.then(() => note('yes')).catch((error) => note(error.message))`),
    ),
  );
  for (const id of ['deaf', 'hears']) {
    await screen.tap({ id });
    await screen.back();
  }
  expect(notes()).toEqual(['cancel']);
});

test('a sheet opens and closes by its content', async () => {
  const { screen, notes } = await launch(
    `import { ComponentContent } from '@kit.ArkUI';
     @Builder function form(close) { Button('Close').onClick(close) }\n` +
      page(
        '',
        action(
          'open',
          `const ui = this.getUIContext()
           const content = new ComponentContent(ui, wrapBuilder(form), () => ui.closeBindSheet(content))
           ui.openBindSheet(content, { title: { title: 'New' }, onDisappear: () => note('gone') })`,
        ),
      ),
  );
  await screen.tap({ id: 'open' });
  expect(screen.texts()).toEqual(['New', 'Close']);
  await screen.tap('Close');
  expect([screen.texts(), notes()]).toEqual([[], ['gone']]);
});

test('a page can ask before it is left', async () => {
  const router = `import { router } from '@kit.ArkUI';\n`;
  const { screen } = await launch({
    Index: router + page('', `Text('open').onClick(() => router.pushUrl({ url: 'pages/Form' }))`),
    Form:
      router +
      page(
        `aboutToAppear() { router.showAlertBeforeBackPage({ message: 'Discard?' }) }`,
        `Text('form')`,
      ),
  });
  await screen.tap('open');
  await screen.back();
  await screen.tap('Cancel');
  expect(screen.texts()).toEqual(['form']);
  await screen.back();
  await screen.tap('OK');
  expect(screen.texts()).toEqual(['open']);
});
