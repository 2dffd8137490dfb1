import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const drag = (screen, target, x, y) =>
  screen.touch(target, [
    [100, 100],
    [100 + x / 2, 100 + y / 2],
    [100 + x, 100 + y],
  ]);

test('a pan or a swipe keeps to its direction, distance and fingers', async () => {
  const pan = (name, options) =>
    `.gesture(PanGesture(${options}).onActionEnd((e) => note('${name}', e.offsetX, e.offsetY)))`;
  const { screen, notes } = await launch(
    page(
      'left = new PanGestureOptions({ direction: PanDirection.Left })',
      `Row() { Text('inner')${pan('vertical', '{ direction: PanDirection.Vertical }')} }${pan('left', 'this.left')}
       Text('far')${pan('far', '{ distance: 80 }')}
       Text('two')${pan('two', '{ fingers: 2 }')}
       Text('swipe').gesture(SwipeGesture({ direction: SwipeDirection.Vertical }).onAction((e) => note(e.angle)))
       ${action('turn', 'this.left.setDirection(PanDirection.Right)')}`,
    ),
  );
  await drag(screen, 'inner', 4, 60);
  await drag(screen, 'inner', -60, 4);
  await drag(screen, 'inner', 60, 0);
  expect(notes()).toEqual(['vertical 0 60', 'left -60 0']);
  await screen.tap({ id: 'turn' });
  for (const target of ['inner', 'far', 'two', 'swipe']) await drag(screen, target, 60, 0);
  await drag(screen, 'far', 90, 0);
  await drag(screen, 'swipe', 0, 60);
  expect(notes()).toEqual(['left 60 0', 'far 90 0', '90']);
});

test('a double tap is one gesture where there is one, and else two taps', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Text('both').gesture(GestureGroup(GestureMode.Exclusive,
         TapGesture({ count: 2 }).onAction(() => note('double')), TapGesture().onAction(() => note('single'))))
       Text('plain').onClick(() => note('click'))`,
    ),
  );
  await screen.doubleTap('both');
  await screen.tap('both');
  await screen.doubleTap('plain');
  expect(notes()).toEqual(['double', 'single', 'click', 'click']);
});

test('what scrolls sideways reaches its end by a swipe to the left', async () => {
  const ends = ".onReachEnd(() => note('end')).onReachStart(() => note('start'))";
  const { screen, notes } = await launch(
    page(
      '',
      `List() { Text('list') }.listDirection(Axis.Horizontal)${ends}
       Scroll() { Text('scroll') }.scrollable(ScrollDirection.Horizontal)${ends}
       Grid() { Text('grid') }.rowsTemplate('1fr')${ends}
       WaterFlow() { Text('flow') }.layoutDirection(FlexDirection.Row)${ends}`,
    ),
  );
  for (const target of ['list', 'scroll', 'grid', 'flow']) {
    await drag(screen, target, 0, -60);
    await drag(screen, target, -60, 0);
    await drag(screen, target, 60, 0);
    expect([target, ...notes()]).toEqual([target, 'end', 'start']);
  }
});

test('a picker keeps a tap, and takes an option that contains a slash', async () => {
  const { screen, notes } = await launch(
    page(
      '',
      `Column() { DatePicker()\nTimePicker()\nSlider()\nRating()
         TextPicker({ range: [['In', 'In / Out'], ['Bus', 'Taxi / Cab']] }).onChange((value, index) => note(index))
       }.onClick(() => note('backdrop'))`,
    ),
  );
  for (const type of ['DatePicker', 'TimePicker', 'TextPicker', 'Slider', 'Rating'])
    await screen.tap({ type });
  await screen.type({ type: 'TextPicker' }, 'In / Out / Taxi / Cab');
  await screen.type({ type: 'TextPicker' }, 'In / Taxi / Cab');
  expect(notes()).toEqual(['1,1', '0,1']);
});

test("a canvas's transform outlasts its clearing", async () => {
  const { screen } = await launch(
    page(
      'c = new CanvasRenderingContext2D()',
      `Canvas(this.c).width(100).height(100)
       ${action('move', 'this.c.translate(10, 20); this.c.scale(2, 2); this.c.clearRect(0, 0, 100, 100)')}
       ${action('clear', 'this.c.save(); this.c.resetTransform(); this.c.clearRect(0, 0, 100, 100); this.c.restore()')}`,
    ),
  );
  const drawing = () => screen.find({ type: 'Canvas' }).drawing;
  await screen.tap({ id: 'move' });
  expect(drawing().at(-1)).toEqual(['clearRect', 0, 0, 100, 100]);
  await screen.tap({ id: 'clear' });
  expect(drawing()).toEqual([
    ['setTransform', 2, 0, 0, 2, 10, 20],
    ['save'],
    ['setTransform', 1, 0, 0, 1, 0, 0],
    ['restore'],
  ]);
});
