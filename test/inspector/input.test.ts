import { expect, test } from 'vitest';
import { launch, page as pageOf } from '../ui/support.js';
import { useBrowser } from './browser.js';
import { button, eventually } from './controls.js';
import { screenOf } from './app.js';

const open = useBrowser();

/** `heard(…)` waits until the app has noted just that, since the last time. */
async function show(members, content) {
  const { emulator, notes } = await launch(pageOf(members, content));
  const { url } = await emulator.inspect();
  // At this height a vp is a pixel.
  const page = await open(url, { viewport: { width: 1280, height: 1000 } });
  const noted = [];
  const heard = async (...wanted) => {
    await eventually(() => (noted.push(...notes()), noted)).toEqual(wanted);
    noted.length = 0;
  };
  return { page, screen: screenOf(page, 'phone'), heard, notes };
}

test('a finger is where the pointer is, for as long as it is down', async () => {
  const { page, screen, heard, notes } = await show(
    '@State x: number = 0',
    `Column() { Text('spot').width(100).height(40).margin({ left: 30 }) }.width(200).alignItems(HorizontalAlign.Start)
       .onClick((e) => note(Math.round(e.x), Math.round(e.y), Math.round(e.windowX)))
     Text('drag').width(80).height(40).translate({ x: this.x }).gesture(PanGesture({ direction: PanDirection.Horizontal })
       .onActionUpdate((e) => { this.x = e.offsetX }).onActionEnd((e) => note('moved', Math.round(e.offsetX))))
     Text('hold').onTouch((e) => e.type !== TouchType.Move && note('touch', e.type))
       .gesture(LongPressGesture().onAction(() => note('held')).onActionEnd(() => note('let go')))
     Text('twice').gesture(GestureGroup(GestureMode.Exclusive,
       TapGesture({ count: 2 }).onAction(() => note('double')), TapGesture().onAction(() => note('single'))))
     Slider({ value: 0 }).width(200).onChange((value, mode) => note(mode))
     List() { ForEach([1, 2, 3], (n) => { ListItem() { Text('Card ' + n).width(150) } }) }
       .listDirection(Axis.Horizontal).width(200).height(40).onReachEnd(() => note('end'))`,
  );
  await screen.getByText('spot').click({ position: { x: 10, y: 5 } });
  await heard('40 5 120');

  const dragged = screen.getByText('drag');
  const { x, y } = await dragged.boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  for (const by of [30, 60, 90]) {
    await page.mouse.move(x + 10 + by, y + 10);
    await eventually(async () => Math.round((await dragged.boundingBox()).x - x)).toBe(by);
  }
  await page.mouse.up();
  await heard('moved 90');

  await screen.getByText('hold').hover();
  await page.mouse.down();
  await heard('touch 0', 'held');
  await page.mouse.up();
  await heard('touch 1', 'let go');

  await screen.getByText('twice').dblclick();
  await heard('double');
  await screen.getByText('twice').click();
  await heard('single');

  const track = await screen.getByRole('slider').boundingBox();
  await page.mouse.move(track.x + 8, track.y + 20);
  await page.mouse.down();
  await page.mouse.move(track.x + 150, track.y + 20, { steps: 6 });
  await page.mouse.up();
  let modes = '';
  await eventually(() => (modes += notes().join(''))).toMatch(/^01{6,}2$/);

  await screen.getByRole('list').evaluate((list) => list.scrollTo(1000, 0));
  await heard('end');
});

test('pickers report what was picked, and nothing that is half typed', async () => {
  const { page, screen, heard } = await show(
    '',
    `Column() {
       DatePicker({ start: new Date(2020, 0, 1), end: new Date(2030, 11, 31), selected: new Date(2024, 4, 17) })
         .onDateChange((date) => note(date.getFullYear()))
       Select([{ value: 'Ann' }, { value: 'Ann' }]).value('Who').onSelect((index) => note('person', index))
       TextPicker({ range: [['In', 'In / Out'], ['Bus', 'Taxi']] }).onChange((value) => note(value.join('+')))
     }.onClick(() => note('backdrop'))`,
  );
  const date = screen.locator('input');
  await date.click({ position: { x: 22, y: 20 } });
  for (const key of ['ArrowRight', 'ArrowRight', ...'2027']) await page.keyboard.press(key);
  await heard('2027');
  await date.fill('2040-01-01');
  await date.blur();
  await eventually(() => date.inputValue()).toBe('2027-05-17');

  const lists = screen.getByRole('combobox');
  await lists.nth(0).selectOption('1');
  await lists.nth(1).selectOption('In / Out');
  await lists.nth(2).selectOption('Taxi');
  await heard('person 1', 'In / Out+Bus', 'In / Out+Taxi');
  expect(await lists.nth(0).inputValue()).toBe('1');
  expect(await screen.getByRole('alert').count()).toBe(0);
});

test('Tab moves the focus of the app, and stays out of what a modal dialog covers', async () => {
  const { page, screen, heard } = await show(
    '',
    `TextInput({ placeholder: 'A' }).onFocus(() => note('in A')).onBlur(() => note('out A'))
     TextInput({ placeholder: 'B' }).onFocus(() => note('in B')).onBlur(() => note('out B'))
     Button('Ask').onClick(() => { note('asked'); AlertDialog.show({ message: 'Sure?', confirm: { value: 'Yes', action: () => note('yes') } }) })
     Button('Aside').onClick(() => { note('aside'); AlertDialog.show({ message: 'Aside', isModal: false }) })`,
  );
  await screen.getByPlaceholder('A').click();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await heard('in A', 'out A', 'in B', 'out B', 'asked');
  await screen.getByRole('dialog').waitFor();
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await heard('yes');
  await screen.getByRole('dialog').waitFor({ state: 'detached' });

  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await screen.getByRole('dialog').waitFor();
  await button(screen, 'Ask').click();
  await heard('aside', 'asked');
});

test("a field's error and search button are drawn, and a canvas follows setTransform", async () => {
  const { page, screen, heard } = await show(
    '@State error: string | undefined = undefined; pen = new CanvasRenderingContext2D()',
    `TextInput({ placeholder: 'Name' }).showError(this.error).onChange((text) => { this.error = text.length < 3 ? 'Too short' : undefined })
     Search({ value: 'milk' }).searchButton('Go').onSubmit((text) => note(text))
     Canvas(this.pen).width(100).height(100).onReady(() => {
       this.pen.setTransform(1, 0, 0, 1, 80, 80); this.pen.fillRect(0, 0, 10, 10)
       this.pen.resetTransform(); this.pen.fillRect(20, 20, 10, 10) })`,
  );
  const name = screen.getByPlaceholder('Name');
  await name.pressSequentially('Al');
  const error = await screen.getByText('Too short').boundingBox();
  const [field, go] = [await name.boundingBox(), await button(screen, 'Go').boundingBox()];
  expect([error.y >= field.y + field.height, error.y + error.height <= go.y]).toEqual([true, true]);
  await page.keyboard.type('ba');
  await screen.getByText('Too short').waitFor({ state: 'detached' });
  await button(screen, 'Go').click();
  await heard('milk');

  const inked = (canvas) =>
    [5, 25, 85].map((at) => canvas.getContext('2d').getImageData(at * 2, at * 2, 1, 1).data[3]);
  expect(await screen.locator('canvas').evaluate(inked)).toEqual([0, 255, 255]);
});
