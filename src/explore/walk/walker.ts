// Makes up one run: a few things that a user sets out to do, with faults between them.
import type { Step } from '../../scenario/step.js';
import { Dice } from './dice.js';
import type { Knowledge, KnownWrite, Lesson } from '../knowledge.js';
import type { Session } from '../session.js';
import { Hands } from './hands.js';
import { User } from './user.js';

const WAITS_MS = [60_000, 3_600_000, 86_400_000, 32 * 86_400_000];

/** Each run has few kinds of fault, so that what it shows has one cause. */
const MOODS = { calm: 4, outage: 9, kills: 3, absence: 2.5, time: 1, everything: 1.5 };

type Mood = keyof typeof MOODS;

export class Walker {
  readonly #dice: Dice;
  readonly #user: User;
  readonly #mood: Mood;
  readonly #hands: Hands;
  #device: string;
  #lastWrite: KnownWrite | undefined;
  #isPartitioned = false;

  /** `steps` gets each step before it is played. */
  constructor(
    private readonly session: Session,
    private readonly knowledge: Knowledge,
    steps: Step[],
  ) {
    const dice = (this.#dice = new Dice(session.setting.seed ?? 1, 'explorer'));
    this.#hands = new Hands(session, knowledge, dice, steps);
    this.#user = new User(this.#hands);
    this.#mood = dice.weighted(Object.keys(MOODS) as Mood[], (mood) => MOODS[mood])!;
    this.#device = dice.pick(session.names);
  }

  lesson(): Lesson {
    return this.#hands.lesson();
  }

  async walk(): Promise<void> {
    const dice = this.#dice;
    const user = this.#user;
    const writes = [...this.knowledge.writes.values()];
    const shared = writes.filter(({ syncs }) => syncs);
    if (shared.length > 0 && this.session.names.length > 1 && dice.chance(0.3))
      return this.#duel(shared);
    const controls = [...this.knowledge.controls.values()];
    const untried =
      controls.filter(({ uses, misses }) => uses + misses === 0).length / controls.length;
    if (dice.chance(writes.length === 0 ? 0.9 : 0.12 + untried)) {
      await user.tryNew(this.#device);
      await user.wander(this.#device, dice.between(8, 24));
      if (dice.chance(0.5)) return;
    }
    const errands = dice.between(2, 5);
    const faultAt = dice.between(0, errands - 2 + Number(this.#mood !== 'outage'));
    for (let errand = 0; errand < errands && this.#hands.mayGoOn; errand++) {
      if (errand === faultAt || (errand > faultAt && dice.chance(0.15))) await this.#fault();
      if (dice.chance(0.7)) this.#device = dice.pick(this.#others());
      const device = this.#device;
      // Two devices that do the same thing are the likeliest to collide.
      const goal =
        this.#lastWrite && dice.chance(0.3)
          ? this.#lastWrite
          : dice.weighted(
              writes,
              ({ syncs, storesText }) => (syncs ? 3 : 1) * (storesText && errand === 0 ? 4 : 1),
            );
      if (goal && dice.chance(0.72)) {
        const mayKill = this.#has('kills') && goal.commits > 1 && dice.chance(0.5);
        await user.store(
          device,
          (this.#lastWrite = goal),
          mayKill ? dice.between(1, Math.min(goal.commits - 1, 4)) : undefined,
        );
      } else {
        if (dice.chance(0.6)) await user.tryNew(device);
        await user.wander(device, dice.between(0, 3));
      }
      if (errand < errands - 1 && dice.chance(0.2))
        await user.openItem(dice.pick(this.session.names));
    }
  }

  /** Two devices that share an item each change something, and neither knows of the other's change. */
  async #duel(writes: readonly KnownWrite[]): Promise<void> {
    const [dice, user] = [this.#dice, this.#user];
    const [one, other] = [this.#device, dice.pick(this.#others())];
    const adding = dice.weighted(
      writes,
      ({ storesText, route }) => (storesText ? 20 : 1) / route.length,
    );
    if (dice.chance(0.8)) await user.store(dice.pick([one, other]), adding!);
    const onAPage = writes.filter(
      ({ route, effect }) =>
        effect !== 'adds' && route.some(({ shape }) => shape !== route.at(-1)!.shape),
    );
    // Either the network is down, or the other device has the item's page open already.
    const isOpen = dice.chance(onAPage.length > 0 ? 0.4 : 0.2);
    const second = dice.pick(isOpen && onAPage.length > 0 ? onAPage : writes);
    if (isOpen) await user.approach(other, second);
    else await this.#hands.attempt({ device: dice.pick([one, other]), do: 'offline' });
    const first = dice.weighted(writes, ({ effect }) => (isOpen && effect === 'deletes' ? 6 : 1))!;
    await user.store(one, !isOpen && dice.chance(0.25) ? second : first);
    await user.store(other, second);
  }

  #has(mood: Mood): boolean {
    return this.#mood === mood || this.#mood === 'everything';
  }

  #others(): string[] {
    const others = this.session.names.filter((name) => name !== this.#device);
    return others.length > 0 ? others : this.session.names;
  }

  async #fault(): Promise<void> {
    const dice = this.#dice;
    const { emulator, names } = this.session;
    const { name: device, online } =
      emulator.devices.find((other) => !other.online) ?? dice.pick(emulator.devices);
    const faults: Step[] = [];
    if (this.#has('outage')) faults.push({ device, do: online ? 'offline' : 'online' });
    if (this.#has('outage') && names.length > 2) {
      const groups = dice.chance(0.5)
        ? [[device], names.filter((name) => name !== device)]
        : [[this.#device], [dice.pick(this.#others())]];
      faults.push(this.#isPartitioned ? { do: 'heal' } : { do: 'partition', groups });
    }
    if (this.#has('kills')) faults.push({ device: dice.pick(names), do: 'restart' });
    if (this.#has('absence')) faults.push({ device: dice.pick(names), do: 'kill' });
    if (this.#has('time')) faults.push({ do: 'wait', ms: dice.pick(WAITS_MS) });
    if (this.session.isContinuable && names.length > 1 && dice.chance(0.6))
      faults.push({ device: this.#device, do: 'continue', to: dice.pick(this.#others()) });
    if (faults.length === 0) return;
    const fault = dice.pick(faults);
    if (fault.do === 'partition' || fault.do === 'heal') this.#isPartitioned = !this.#isPartitioned;
    await this.#hands.attempt(fault);
  }
}
