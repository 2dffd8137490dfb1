import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { startDevices } from './support.js';

const NAMES = ['a', 'b', 'c'];
const BLANK = { x: undefined, y: undefined };

it.each([0, 1, 2])('converges, and says who is online, in history %i', async (seed) => {
  const behaviour = seed % 3 === 2 ? 'device' : 'documented';
  const { emulator, open, settled, heard, eventsOf } = await startDevices(NAMES, {
    seed,
    behaviour,
  });
  const { devices } = emulator;
  let draws = 0;
  const pick = (list) =>
    list[createHash('sha256').update(`${seed} ${draws++}`).digest()[0] % list.length];
  for (const [index, device] of devices.entries()) {
    emulator.setLink(device, devices[(index + 1) % 3], { jitterMs: 3 });
    emulator.collaborate(device, devices[(index + 1) % 3]);
  }
  const objects = devices.map((device) => open(device, BLANK));
  const write = (at, step) => void (objects[at][pick(['x', 'y'])] = step);
  const steps = [
    write,
    write,
    write,
    (at) => devices[at].goOffline(),
    (at) => devices[at].goOnline(),
    (at) =>
      emulator.cutLink(devices[at], devices[(at + 1) % 3], { afterFrames: pick([0, 1, 3, 6]) }),
    (at) => objects[at].setSessionId('').then(() => objects[at].setSessionId('room')),
    (at) => devices[at].restart().then(() => void (objects[at] = open(devices[at], BLANK))),
    settled,
  ];
  for (let step = 0; step < 40; step++) await pick(steps)(pick([0, 1, 2]), step);
  for (const device of devices) await device.goOnline();
  // A device passes nothing on, so there only what is written now must reach all.
  if (behaviour === 'device') Object.assign(objects[0], { x: 'last', y: 'last' });
  await settled();

  for (const [at, object] of objects.entries()) {
    expect([object.x, object.y]).toEqual([objects[0].x, objects[0].y]);
    const news = heard(object);
    for (const name of NAMES.filter((name) => name !== NAMES[at])) {
      expect(news.findLast((line) => line.startsWith(`${name} `))).toBe(`${name} online`);
    }
  }
  expect(eventsOf('sync').filter(({ outcome }) => outcome !== 'received')).toEqual([]);
});
