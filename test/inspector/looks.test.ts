// Where components land on a screen, and how large they are. All figures are in vp.
import { expect, test } from 'vitest';
import { launched, pageOf, screenOf, writePages } from './app.js';
import { useBrowser } from './browser.js';
import { button } from './controls.js';

const open = useBrowser();
const items = (count) =>
  `ForEach([...Array(${count}).keys()], (at: number) => { ListItem() { Text('Item ' + at).height(50) } })`;

async function show(source) {
  const { url } = await launched(writePages({ Index: source }));
  return screenOf(await open(url), 'phone');
}

const part = (screen, type) => screen.locator(`[data-ark=${type}]`);

/** As `[x, y, width, height]` on a screen of 360 by 760. */
const boxOf = (locator) =>
  locator.evaluate((own) => {
    const glass = own.closest('.glass').getBoundingClientRect();
    const { x, y, width, height } = own.getBoundingClientRect();
    return [x - glass.x, y - glass.y, width, height].map(
      (pixels) => Math.round((pixels * 360) / glass.width) + 0,
    );
  });

test('a dialog with a list is as tall as its items, and lies where its alignment says', async () => {
  const screen = await show(`
    @CustomDialog struct Short { build() { Column() { List() { ${items(2)} } } } }
    @CustomDialog struct Long { build() { Column() { List() { ${items(40)} }; Text('Last') } } }
    @Entry @Component struct Index {
      middle = new CustomDialogController({ builder: Short() })
      bottom = new CustomDialogController({ builder: Short(), alignment: DialogAlignment.Bottom })
      raised = new CustomDialogController({ builder: Short(), alignment: DialogAlignment.Bottom, offset: { dx: 4, dy: '-20vp' } })
      long = new CustomDialogController({ builder: Long() })
      build() { Row() { ForEach(['middle', 'bottom', 'raised', 'long'], (name: string) => {
        Button(name).onClick(() => this[name].open())
      }) } }
    }`);
  const opened = async (name) => {
    await button(screen, name).click();
    await screen.getByText('Item 1', { exact: true }).waitFor();
    const boxes = await Promise.all(
      [screen.getByRole('dialog'), screen.getByRole('list')].map(boxOf),
    );
    await button(screen.page(), 'Back').click();
    await screen.getByRole('dialog').waitFor({ state: 'detached' });
    return boxes;
  };
  expect((await opened('middle'))[0]).toEqual([16, 330, 328, 100]);
  expect((await opened('bottom'))[0]).toEqual([16, 644, 328, 100]);
  expect((await opened('raised'))[0]).toEqual([20, 624, 328, 100]);
  expect(await opened('long')).toEqual([
    [16, 38, 328, 684],
    [16, 38, 328, 664],
  ]);
});

test.each(['Column', 'Row', 'Stack'])(
  'a long list in a %s with no height ends with the screen',
  async (type) => {
    const screen = await show(`@Entry @Component struct Index {
      build() { Column() { Text('Title').height(60); ${type}() { List() { ${items(20)} } } } }
    }`);
    expect(await boxOf(screen.getByRole('list'))).toEqual([0, 60, 360, 700]);
  },
);

test('a percentage in a row that scrolls is of what is in sight', async () => {
  const screen = await show(
    pageOf(`Scroll() { Row() { ForEach([1, 2, 3], (at: number) => { Column() { Text('Day ' + at).width('100%') }.width('50%') }) } }
      .scrollable(ScrollDirection.Horizontal).width('100%')`),
  );
  expect(await boxOf(screen.getByText('Day 3'))).toEqual([360, 0, 180, 20]);
});

test('the align of a Text places its words, unless it has a textAlign', async () => {
  const screen = await show(
    pageOf(
      `Text('One').align(Alignment.End); Text('Two').align(Alignment.End).textAlign(TextAlign.Center)`,
    ),
  );
  const sideOf = (text) => screen.getByText(text).evaluate(({ style }) => style.textAlign);
  expect([await sideOf('One'), await sideOf('Two')]).toEqual(['end', 'center']);
});

test("a Menu of the app's opens beside the tap, and its items can be tapped", async () => {
  const screen = await show(
    pageOf(
      'Text(this.said).width(60).alignSelf(ItemAlign.End).bindMenu(this.menu)',
      `@State said: string = 'More';
      @Builder menu() { Menu() { MenuItem({ content: 'Copy' }).onClick(() => { this.said = 'Done' }) } }`,
    ),
  );
  await screen.getByText('More').click();
  const [x, y, width, height] = await boxOf(screen.getByRole('menu'));
  expect([x > 150, x + width <= 360, y < 40, height]).toEqual([true, true, true, 44]);
  await screen.getByRole('menuitem', { name: 'Copy' }).click();
  await screen.getByText('Done').waitFor();
});

test('shapes are drawn, with the fill of the Shape around them', async () => {
  const screen = await show(
    pageOf(`Circle({ width: 40, height: 40 }).fill('none').stroke('#ff0000')
      Path().commands('M0 0 L120 0 L60 90 Z')
      Polygon().points([[0, 20], [10, 0], [20, 20]])
      Shape() { Rect().width(5).height(10) }.viewPort({ width: 10, height: 10 }).width(100).height(100).fill('#0000ff')`),
  );
  const fillOf = (name) => screen.locator(name).evaluate((own) => getComputedStyle(own).fill);
  expect([await fillOf('ellipse'), await fillOf('rect')]).toEqual(['none', 'rgb(0, 0, 255)']);
  expect(await boxOf(part(screen, 'Path'))).toEqual([160, 40, 40, 30]);
  expect(await boxOf(part(screen, 'Polygon'))).toEqual([170, 70, 20, 20]);
  expect(await boxOf(screen.locator('rect'))).toEqual([130, 90, 50, 100]);
});

test('a Badge stays in its place, with its count at the side that it names', async () => {
  const screen = await show(
    pageOf(`Badge({ count: 7, position: BadgePosition.RightTop, style: {} }) { Text('Mail').width(100).height(40) }
      Badge({ value: '', position: BadgePosition.Left, style: { badgeSize: 6 } }) { Text('News').width(100).height(40) }
      Badge({ count: 0, style: {} }) { Text('None') }`),
  );
  await screen.getByText('7').waitFor();
  const badges = await part(screen, 'Badge').locator('> span').all();
  expect(await Promise.all(badges.map(boxOf))).toEqual([
    [214, 0, 16, 16],
    [130, 57, 6, 6],
  ]);
});

test("a Stepper has its buttons at the bottom, and the kit's dialog its own in a row", async () => {
  const screen = await show(`import { ConfirmDialog } from '@kit.ArkUI';
    @Entry @Component struct Index {
      ask = new CustomDialogController({ builder: ConfirmDialog({ title: 'Sure?', checkTips: 'Always',
        primaryButton: { value: 'No' }, secondaryButton: { value: 'Yes' } }) })
      build() { Stepper() { StepperItem() { Text('One') } }.onFinish(() => this.ask.open()) }
    }`);
  const [x, y, width] = await boxOf(button(screen, 'Start'));
  expect([x + width, y]).toEqual([352, 716]);
  await button(screen, 'Start').click();
  const [no, yes] = await Promise.all(['No', 'Yes'].map((name) => boxOf(button(screen, name))));
  expect([no[0], no[1], yes[0] + yes[2]]).toEqual([40, yes[1], 320]);
  expect(await screen.locator('[data-unknown]').count()).toBe(0);
});

test('an overlay lies on its component, and a Blank with a width keeps it', async () => {
  const screen = await show(
    pageOf(`Text('Under').width(100).height(60).overlay('Over')
      Row() { Blank().width(2).height(10) }.width('100%')`),
  );
  expect(await boxOf(screen.getByText('Under'))).toEqual([130, 0, 100, 60]);
  expect(await boxOf(part(screen, 'Overlay'))).toEqual([130, 0, 100, 60]);
  expect(await boxOf(part(screen, 'Blank'))).toEqual([0, 60, 2, 10]);
});
