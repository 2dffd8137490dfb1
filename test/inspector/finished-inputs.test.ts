import { expect, test } from 'vitest';
import { Inputs } from '../../src/inspector/screens/inputs.js';
import { launch, page } from '../ui/support.js';

const USUAL = { text: '', points: [], areas: [], ms: 0, indexes: [], direction: 'up' };

test('each input is announced once, as the step that would repeat it', async () => {
  const { phone, screen, notes } = await launch(
    page(
      '',
      `Text('plain').onClick(() => note('plain'))
       Text('board').onClick((event) => note(event.x, event.y))
       Text('slow').gesture(GestureGroup(GestureMode.Exclusive, TapGesture({ count: 2 }).onAction(() => note('double')),
         LongPressGesture({ duration: 800, repeat: true }).onAction(() => note('held'))))
       Select([{ value: 'Ann' }, { value: 'Ann' }]).value('Who').onSelect((index) => note(index))
       Button('Ask').onClick(() => AlertDialog.show({ message: 'Sure?', autoCancel: false }))`,
    ),
  );
  const inputs = new Inputs();
  const steps = [];
  inputs.finished.listen(({ step, part }) => steps.push({ ...step, on: part?.node.text }));
  const send = (target, ...actions) => {
    const { handle } = screen.find(target);
    const areas = [{ handle, x: 50, y: 100, width: 80, height: 40, scale: 1 }];
    for (const action of actions) inputs.dispatch(phone, { ...USUAL, handle, areas, ...action });
  };
  const [down, up] = ['down', 'up'].map((action) => ({ action, points: [[60, 120]] }));
  const hold = (ms) => ({ action: 'hold', ms });

  send('plain', down, up, down, { action: 'cancel' });
  send('board', down, up);
  send('slow', down, up, down, up, down, hold(700), hold(900), hold(1000), hold(1600), up);
  send('Who', { action: 'pick', indexes: [1] });
  send('Ask', down, up);
  send('Sure?', { action: 'dismiss' });
  send('plain', down, up);

  expect(notes()).toEqual(['plain', '10 20', 'double', 'held', 'held', '1']);
  expect(steps).toEqual([
    { do: 'tap', on: 'plain' },
    { do: 'touch', points: [[10, 20]], on: 'board' },
    { do: 'doubleTap', on: 'slow' },
    { do: 'longPress', on: 'slow' },
    { do: 'tap', on: 'Who' },
    { do: 'tap', on: 'Ann' },
    { do: 'tap', on: 'Ask' },
  ]);
});
