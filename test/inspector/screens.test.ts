import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeProject } from '../support/project.js';
import { launched, NOTE_FIELD, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import { button, eventually, timeline } from './controls.js';
import { clientOf } from './support.js';

const open = useBrowser();
const BOTH = ['phone', 'tablet'];
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8z"/></svg>';

async function show(body, members, files) {
  const { emulator, url } = await launched(writePages({ Index: pageOf(body, members) }, files));
  const page = await open(url);
  return { page, url, phone: emulator.devices[0], screen: screenOf(page, 'phone') };
}

test('what is typed on one screen is read on the other, and edits made apart conflict', async () => {
  const { url } = await launched(writePages({ Index: pageOf(NOTE_FIELD) }), BOTH);
  const page = await open(url, { viewport: { width: 1440, height: 900 } });
  const [phone, tablet] = BOTH.map((name) => screenOf(page, name));
  await phone.getByRole('textbox', { name: 'Note' }).pressSequentially('milk and tea');
  await tablet.getByText('Says milk and tea').waitFor();

  await page.getByRole('switch', { name: 'tablet online' }).click();
  await page.getByRole('switch', { name: 'tablet online', checked: false }).waitFor();
  await phone.getByRole('textbox').fill('eggs');
  await phone.getByText('Says eggs').waitFor();
  await tablet.getByRole('textbox').fill('bread');
  await tablet.getByText('Says bread').waitFor();
  await page.getByRole('switch', { name: 'tablet online' }).click();
  await phone.getByText('Says bread').waitFor();
  await timeline(page).getByText('Conflict on note').waitFor();

  for (const part of [phone, tablet, page.getByRole('region', { name: 'Data' }), timeline(page)]) {
    const { x, y, width, height } = await part.boundingBox();
    expect([x + width <= 1440, y + height <= 900, height > 250]).toEqual([true, true, true]);
  }
  await page.setViewportSize({ width: 800, height: 900 });
  const clipped = () =>
    page
      .locator('button, select, .frame')
      .evaluateAll((parts) =>
        parts
          .filter((part) => part.getBoundingClientRect().right > 800)
          .map((part) => part.textContent),
      );
  await eventually(clipped).toEqual([]);
});

test('a field keeps its caret as updates arrive, and holds back what is being composed', async () => {
  const { emulator, url } = await launched(writePages({ Index: pageOf(NOTE_FIELD) }), BOTH);
  const [phone, tablet] = emulator.devices;
  const page = await open(url);
  const screen = screenOf(page, 'phone');
  await screen.getByRole('textbox').pressSequentially('ac');
  await page.keyboard.press('ArrowLeft');
  await screenOf(page, 'tablet').getByText('Says ac').waitFor();
  await tablet.screen.type({ placeholder: 'Note' }, 'Xac');
  await eventually(() => screen.getByRole('textbox').inputValue()).toBe('Xac');

  const browser = await page.context().newCDPSession(page);
  await browser.send('Input.imeSetComposition', {
    text: 'niunai',
    selectionStart: 6,
    selectionEnd: 6,
  });
  expect(await screen.getByRole('textbox').inputValue()).toBe('Xaniunaic');
  const seen = [];
  emulator.events$.subscribe(
    ({ type, device }) => type === 'change' && device === 'phone' && seen.push(type),
  );
  await browser.send('Input.insertText', { text: '牛奶' });
  await screenOf(page, 'tablet').getByText('Says Xa牛奶c').waitFor();
  expect(phone.screen.texts()).toContain('Xa牛奶c');
  expect(seen).toHaveLength(1);
});

test('keys that follow Enter go into the field as the app left it', async () => {
  const { page, screen } = await show(
    `TextInput({ text: $$this.draft }).onSubmit(() => { this.said += this.draft + ';'; this.draft = '' })
    Text(this.said)`,
    "@State draft: string = ''; @State said: string = '';",
  );
  let resolve;
  const typed = new Promise((done) => (resolve = done));
  await page.route(/api\/act/, (route) => typed.then(() => route.continue()));
  await screen.getByRole('textbox').pressSequentially('milk\ntea\nri');
  resolve();
  await screen.getByText('milk;tea;', { exact: true }).waitFor();
  await eventually(() => screen.getByRole('textbox').inputValue()).toBe('ri');
});

test('toggles, tabs, dialogs, toasts, Back and Restart reach the app', async () => {
  const { page, screen } = await show(
    `Toggle({ type: ToggleType.Switch }).onChange((on: boolean) => { this.said = 'on: ' + on })
    Text(this.said)
    Button('Ask').onClick(() => AlertDialog.show({ message: 'Sure?',
      confirm: { value: 'Yes', action: () => promptAction.showToast({ message: 'Done', duration: 10000 }) } }))
    Tabs() {
      TabContent() { Text('First') }.tabBar('One')
      TabContent() { Web({ src: 'page.html' }) }.tabBar('Two')
    }`,
    "@State said: string = 'fresh';",
  );
  await screen.getByRole('switch').check();
  await screen.getByText('on: true').waitFor();
  await screen.getByRole('tab', { name: 'Two' }).click();
  await screen.getByText('Web', { exact: true }).waitFor();
  await button(screen, 'Ask').click();
  await screen.getByRole('dialog').getByText('Sure?').waitFor();
  await button(page, 'Back').click();
  await screen.getByRole('dialog').waitFor({ state: 'detached' });
  await button(screen, 'Ask').click();
  await button(screen, 'Yes').click();
  await screen.getByRole('status').getByText('Done').waitFor();
  await button(page, 'Restart').click();
  await screen.getByText('fresh').waitFor();
});

test('an editor, a picker with columns, a date with a time and a pattern reach the app', async () => {
  const { page, screen } = await show(
    `Text(this.said)
    RichEditor({ controller: new RichEditorController() }).onIMEInputComplete((span) => { this.said = span.value + '!' })
    TextPicker({ range: [{ text: 'Fruit', children: [{ text: 'Fig' }] }, { text: 'Drink', children: [{ text: 'Tea' }, { text: 'Milk' }] }] })
      .onChange((value) => { this.said = value.join('>') })
    PatternLock().onPatternComplete((dots) => { this.said = dots.join('-') })
    Button('When').onClick(() => DatePickerDialog.show({ showTime: true, onDateAccept: (date) => { this.said = 'At ' + date.getHours() } }))`,
    "@State said: string = '';",
  );
  await screen.getByRole('textbox').fill('note');
  await screen.getByText('note!').waitFor();
  await screen.getByRole('combobox').first().selectOption('Drink');
  await screen.getByRole('combobox').last().selectOption('Milk');
  await screen.getByText('Drink>Milk').waitFor();

  const dots = screen.locator('[data-passed]');
  await dots.nth(0).hover();
  await page.mouse.down();
  for (const dot of [1, 4]) await dots.nth(dot).hover();
  await page.mouse.up();
  await screen.getByText('0-1-4').waitFor();

  await button(screen, 'When').click();
  await screen.getByRole('dialog').locator('input').fill('2030-01-02T15:04');
  await button(screen, 'OK').click();
  await screen.getByText('At 15').waitFor();
});

test('a device in dark mode shows the dark resources, also after a restart', async () => {
  const strings = (value) => JSON.stringify({ string: [{ name: 'mode', value }] });
  const { page, screen } = await show(
    "Text($r('app.string.mode')); Button('Count ' + this.count).onClick(() => { this.count++ })",
    '@State count: number = 0;',
    {
      'entry/src/main/resources/base/element/string.json': strings('Day'),
      'entry/src/main/resources/dark/element/string.json': strings('Night'),
    },
  );
  const colourOf = (text) => screen.getByText(text).evaluate((own) => getComputedStyle(own).color);
  await button(page, 'Dark mode').click();
  expect(await colourOf('Night')).toBe('rgb(229, 229, 229)');
  await button(screen, 'Count 0').click();
  await button(screen, 'Count 1').waitFor();
  await button(page, 'Restart').click();
  await button(screen, 'Count 0').waitFor();
  await screen.getByText('Night').waitFor();
  await page.getByRole('button', { name: 'Dark mode', pressed: true }).click();
  expect(await colourOf('Day')).toBe('rgb(24, 36, 49)');
});

test('an app with no dark resources stays light until it asks to follow the device', async () => {
  const { page, screen } = await show(
    "Text('Follow').onClick(() => getContext(this).getApplicationContext().setColorMode(-1))",
  );
  await button(page, 'Dark mode').click();
  await timeline(page).getByText('phone restarted').waitFor();
  await page.getByRole('button', { name: 'Dark mode', pressed: true }).waitFor();
  const background = () => screen.evaluate((own) => getComputedStyle(own).backgroundColor);
  expect(await background()).toBe('rgb(255, 255, 255)');
  // The old picture stays through the restart, and takes no tap.
  await eventually(() => button(screen, 'Follow').click().then(background)).toBe('rgb(0, 0, 0)');
});

test('a drag on a Canvas goes to the app, and its drawing is replayed', async () => {
  const { page, phone, screen } = await show(
    `Canvas(this.pen).width(200).height(200).onTouch(({ type, touches: [{ x, y }] }: TouchEvent) => {
      this.pen.fillStyle = '#ff00ff00';
      if (type === TouchType.Up) this.pen.fillRect(x - 5, y - 5, 10, 10);
    })`,
    'pen = new CanvasRenderingContext2D();',
  );
  const canvas = screen.locator('canvas');
  const { x, y, width } = await canvas.boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + width / 2, { steps: 5 });
  await page.mouse.up();
  const middle = () =>
    canvas.evaluate((own) => [
      ...own.getContext('2d').getImageData(own.width / 2, own.height / 2, 1, 1).data,
    ]);
  await eventually(middle).toEqual([0, 255, 0, 255]);
  const [, left] = phone.screen.find({ type: 'Canvas' }).drawing.at(-1);
  expect(Math.abs(left - 95)).toBeLessThan(2);
});

test('sizes follow ArkUI: a parent grows to its percentages, and weights share the rest', async () => {
  const { screen } = await show(`Column() {
    Row({ space: 10 }) {
      Text('fixed').width(50)
      Text('one').layoutWeight(1)
      Text('two').layoutWeight(2).fontColor('#80ff0000')
    }.width('100%')
  }.padding({ left: 20 })`);
  const widthOf = (text) => screen.getByText(text).evaluate(({ offsetWidth }) => offsetWidth);
  expect(await Promise.all(['fixed', 'one', 'two'].map(widthOf))).toEqual([50, 90, 180]);
  expect(await screen.getByText('two').evaluate(({ style }) => style.color)).toBe(
    'rgba(255, 0, 0, 0.5)',
  );
});

test("an app's text, styles and image paths stay data", async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const outside = join(writeProject({ 'outside.svg': SVG }), 'outside.svg');
  const project = writePages(
    {
      Index: pageOf(`Text('${markup}').width('1px;background:url(//site.invalid/a)')
          .backgroundColor('url(//site.invalid/b)').backgroundImage('https://site.invalid/c.png')
        Image($r('app.media.own'))
        Path().commands('M0 0"/>${markup}').fill('url(//site.invalid/e)').stroke('url(//site.invalid/f)')
        Badge({ value: '', style: { badgeColor: 'url(//site.invalid/g)', badgeSize: 'url(//site.invalid/h)' } }) {}
        Image($rawfile('linked/private.svg'))
        Image('https://site.invalid/d.png')
        Image('file://../../../../private/private.svg')
        Image({ src: { image: 'forged', file: ${JSON.stringify(outside)} } })`),
    },
    {
      'entry/src/main/resources/base/media/own.svg': SVG,
      'entry/src/main/resources/rawfile/empty.txt': '',
      'private/private.svg': SVG,
    },
  );
  symlinkSync(
    join(project, 'private'),
    join(project, 'entry/src/main/resources/rawfile/linked'),
    'junction',
  );
  const { url } = await launched(project);
  const page = await open(url);
  const screen = screenOf(page, 'phone');
  await screen.getByText(markup).waitFor();
  expect(await screen.locator('[style*="url"]').count()).toBe(0);
  expect(await screen.getByRole('img').count()).toBe(5);
  expect(await screen.locator('img').count()).toBe(1);
  await eventually(() => screen.locator('img').evaluate(({ naturalWidth }) => naturalWidth)).toBe(
    8,
  );

  const image = new URL(await screen.locator('img').getAttribute('src'), url);
  expect((await fetch(image)).headers.get('content-security-policy')).toMatch(/sandbox/);
  expect((await fetch(Object.assign(image, { search: '' }))).status).toBe(401);
  const sent = await clientOf(url).call('screens', { run: '', version: 0 });
  expect(JSON.stringify(sent)).not.toContain(JSON.stringify(project).slice(1, -1));
});

test('only the nodes that changed travel, and what a handler throws shows on its screen', async () => {
  const { page, url, phone, screen } = await show(
    `Button('Fail').onClick(() => { throw new Error('No milk') })
    Button('Count ' + this.count).onClick(() => { this.count++ })
    List() { ForEach(this.items, (item: number) => { ListItem() { Text('Item ' + item) } }) }.layoutWeight(1)`,
    '@State count: number = 0; items = Array.from({ length: 1000 }, (_, index) => index);',
  );
  await screen.getByText('Item 999').scrollIntoViewIfNeeded();
  const { call } = clientOf(url);
  const { position } = await call('screens', { run: '', version: 0 });
  await phone.screen.tap('Count 0');
  expect((await call('screens', position)).screens[0].nodes).toMatchObject([{ text: 'Count 1' }]);

  await button(screen, 'Fail').click();
  expect(await screen.getByRole('alert').textContent()).toMatch(/No milk.*Index\.ets:6/s);
  await button(screen, 'Dismiss').click();
  await page.getByRole('alert').waitFor({ state: 'detached' });
});
