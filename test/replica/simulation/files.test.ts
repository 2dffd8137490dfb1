import assert from 'node:assert/strict';
import { test } from 'vitest';
import { textAt, writeAsset } from '../../data/objects/support.js';
import { seedGroups, SmallWorld } from './small-world.js';

const NAMES = ['one', 'two.txt', 'three'];

async function history(world) {
  const { emulator } = world;
  const folder = emulator.devices[0].context.distributedFilesDir;
  const io = (device) => device.require('@ohos.file.fs');
  const textsOn = (device) =>
    new Set(
      io(device)
        .listFileSync(folder)
        .map((name) => textAt(device, `${folder}/${name}`)),
    );
  /** By name: the text that the last step on that name left there. */
  const last = new Map();
  const ifSeen = (change) => (device) => {
    const name = world.pick(NAMES);
    if (io(device).accessSync(`${folder}/${name}`)) change(device, name);
  };
  const steps = {
    ...world.mishaps,
    wait: () => world.wait(),
    restart: (device) => device.restart(),
    kill: (device) => device.kill(),
    write(device) {
      const name = world.pick(NAMES);
      last.set(name, `text ${world.log.length}`);
      writeAsset(device, name, last.get(name));
    },
    unlink: ifSeen((device, name) => {
      io(device).unlinkSync(`${folder}/${name}`);
      last.delete(name);
    }),
    rename: ifSeen((device, name) => {
      const [to, text] = [world.pick(NAMES), textAt(device, `${folder}/${name}`)];
      io(device).renameSync(`${folder}/${name}`, `${folder}/${to}`);
      if (to !== name) last.set(to, text).delete(name);
    }),
  };
  await world.play(30, steps, { write: 6, wait: 8, rename: 2, unlink: 2, online: 2, grant: 3 });
  await world.heal();
  const [texts, ...others] = emulator.devices.map(textsOn);
  for (const other of others) assert.deepEqual(other, texts);
  for (const [name, text] of last) assert(texts.has(text), `${text} in ${name} is lost`);
  assert(!world.events.some(({ id }) => id === 'file-not-shared'));
}

test.each(seedGroups(100, 10_000))(
  'all devices see the same distributed files, and the last writes, for the seeds $from to $to',
  async ({ from, to }) => {
    for (let seed = from; seed <= to; seed++) await SmallWorld.run(seed, 'documented', history);
  },
  1_800_000,
);
