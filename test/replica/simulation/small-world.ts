// Three simulated devices, a seeded source of choices, and the network's mishaps.
import { SeededRandom } from '../../../src/base/random.js';
import { createEmulator } from '../../../src/index.js';

const NAMES = ['a', 'b', 'c'];
const PAIRS = ['ab', 'bc', 'ac'];

export class SmallWorld {
  events = [];
  log = [];

  /** Runs `history` in a new world, and says in a failure what had happened. */
  static async run(seed, behaviour, history) {
    const emulator = await createEmulator({ simulate: true, seed, behaviour, hints: 'silent' });
    const world = new SmallWorld(emulator, seed);
    try {
      for (const name of NAMES) await emulator.addDevice({ name });
      for (const [a, b] of PAIRS) emulator.collaborate(a, b);
      await history(world);
    } catch (cause) {
      throw new Error(`Seed ${seed}: ${cause.message}\n${world.log.join(', ')}`, { cause });
    } finally {
      await emulator.close();
    }
  }

  constructor(emulator, seed) {
    this.emulator = emulator;
    this.random = new SeededRandom(seed, 'history');
    emulator.events$.subscribe((event) => this.events.push(event));
  }

  pick(list) {
    return list[Math.floor(this.random.fraction() * list.length)];
  }

  /** Steps by name, each for one device. */
  mishaps = {
    offline: (device) => device.goOffline(),
    online: (device) => device.goOnline(),
    partition: () => this.emulator.partition(...[...this.pick(PAIRS)].map((name) => [name])),
    cut: () =>
      this.emulator.cutLink(...this.pick(PAIRS), { afterFrames: this.pick([0, 1, 2, 3, 5, 8]) }),
    slow: () =>
      this.emulator.setLink(...this.pick(PAIRS), { latencyMs: this.pick([1, 5, 20]), jitterMs: 4 }),
    revoke: (device) => device.revokePermission(),
    grant: (device) => device.grantPermission(),
  };

  /** Plays `count` steps. One that returns no promise runs in the same turn as the next. */
  async play(count, steps, weights, afterEach = () => undefined) {
    const names = Object.keys(steps).flatMap((name) => Array(weights[name] ?? 1).fill(name));
    for (let step = 0; step < count; step++) {
      const [name, device] = [this.pick(names), this.pick(this.emulator.devices)];
      this.log.push(`${name} ${device.name}`);
      const outcome = steps[name](device);
      if (outcome instanceof Promise) await outcome;
      afterEach();
    }
  }

  /** Lets frames travel for a moment, without waiting for all of them. */
  wait() {
    return this.emulator.advance(this.pick([0, 2, 10, 30]));
  }

  async heal() {
    const { emulator } = this;
    for (const [a, b] of PAIRS) emulator.cutLink(a, b, { afterFrames: 1e9 });
    for (const device of emulator.devices) device.grantPermission();
    await Promise.all([emulator.heal(), ...emulator.devices.map((device) => device.goOnline())]);
    await emulator.settled();
  }
}

/** The seeds to run, in groups: SEEDS=7 is that seed alone, and SEEDS=1-5000 that range. */
export function seedGroups(short, long) {
  const range = process.env.SEEDS ?? `1-${process.env.MODE === 'long' ? long : short}`;
  const [first, last = first] = range.split('-').map(Number);
  return Array.from({ length: Math.ceil((last - first + 1) / 500) }, (_, index) => {
    const from = first + index * 500;
    return { from, to: Math.min(from + 499, last) };
  });
}
