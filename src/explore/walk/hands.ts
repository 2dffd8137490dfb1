// Makes one move at a time, and remembers for later runs what each did.
import { quote } from '../../base/text.js';
import { imageOf } from '../../emulator/screen-search.js';
import type { Control } from '../../scenario/controls.js';
import { ScenarioError } from '../../scenario/scenario.js';
import { deviceOf, isInput, relaunches, type Step } from '../../scenario/step.js';
import { anchorOf, targetOf } from '../../scenario/target-of.js';
import { isField } from '../../scenario/view.js';
import { Crash } from '../crashes.js';
import {
  type Knowledge,
  type KnownControl,
  type KnownWrite,
  learn,
  type Lesson,
  type Move,
  noKnowledge,
  unnamedControl,
} from '../knowledge.js';
import type { Look } from '../screens.js';
import type { Session } from '../session.js';
import { literalsNear } from '../sources.js';
import { hasStored, type Turn } from '../trace.js';
import type { Dice } from './dice.js';
import { Typist } from './typist.js';

export const BACK = 'back';
export const WAIT = 'wait';
const MAX_STEPS = 48;
/** In a longer list the items are data, and trying one is as good as trying another. */
const MAX_MENU = 9;

/** A control, under the name by which other runs know it. */
export interface Option extends Control {
  readonly key: string;
  readonly name: string;
}

export class Hands {
  readonly #learnt = noKnowledge();
  readonly #typist: Typist;
  /** By device: the moves since its launch, without the detours that stored nothing. */
  readonly #routes = new Map<string, Move[]>();
  /** The devices whose route is that of the app's present life. */
  readonly #started = new Set<string>();
  readonly #options = new WeakMap<Look, Option[]>();
  readonly #preparation: readonly Turn[];
  /** The list item that was last used. Two devices should meet on it. */
  #favourite: string | undefined;

  /** `steps` gets each step before it is played. */
  constructor(
    readonly session: Session,
    readonly knowledge: Knowledge,
    readonly dice: Dice,
    private readonly steps: Step[],
  ) {
    const today = new Date(session.emulator.host.scheduler.wallClock());
    this.#typist = new Typist(dice, today, (place) => literalsNear(session.setting.project, place));
    this.#preparation = [...session.turns];
  }

  get mayGoOn(): boolean {
    return this.steps.length < this.#preparation.length + MAX_STEPS;
  }

  look(device: string): Look {
    return this.session.look(device);
  }

  routeOf(device: string): readonly Move[] {
    return this.#routes.get(device) ?? [];
  }

  lesson(): Lesson {
    const { turns, observer, writeSteps } = this.session;
    const stores: Lesson['stores'] = new Map();
    for (const { store, storeId } of turns.flatMap(({ writes }) => writes)) {
      const crossed = [...observer.crossed].some((name) => storeId.includes(`/${name}/`));
      stores.set(store.title, { syncs: store.syncs, crossed });
    }
    const hints = [...observer.hints.values()].map((hint) => ({
      ...hint,
      location: hint.location,
    }));
    return { ...this.#learnt, stores, writeSteps, hints };
  }

  /** Undefined if the step turns out to be impossible, such as a date that the picker lacks. */
  async attempt(step: Step): Promise<Turn | undefined> {
    this.steps.push(step);
    try {
      const turn = await this.session.play(step);
      if (relaunches(step) || step.do === 'kill') this.#started.delete(deviceOf(step)!);
      return turn;
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      this.steps.pop();
      return undefined;
    }
  }

  /** Brings the app to the front, and logs in again if the preparation did. */
  async open(device: string): Promise<Look> {
    if (this.session.look(device).isEmpty) await this.attempt({ device, do: 'launch' });
    if (!this.#started.has(device)) {
      this.#started.add(device);
      const own = this.#preparation.filter(
        ({ step }) => deviceOf(step) === device && isInput(step),
      );
      const isBeforeIt = (): boolean => this.session.look(device).shape !== own.at(-1)?.shapeAfter;
      for (const { step, saw } of own)
        if (isBeforeIt() && saw?.shape === this.session.look(device).shape)
          await this.attempt(step);
      // An app that remembers its log-in starts further along the way.
      const earlier = this.routeOf(device);
      const arrival = earlier.findIndex(({ shape }) => shape === this.look(device).shape);
      this.#routes.set(device, earlier.slice(0, arrival < 0 ? undefined : arrival));
      this.#noteScreen(device);
    }
    return this.session.look(device);
  }

  optionsOn(look: Look): Option[] {
    let options = this.#options.get(look);
    if (options) return options;
    const isOfLongList = ({ part, verb }: Control): boolean =>
      part.row !== undefined &&
      look.controls.filter(
        (other) => other.verb === verb && other.part.element.place === part.element.place,
      ).length > MAX_MENU;
    options = look.controls.map((control) => {
      const own = this.#nameOf(control);
      const name = own.length > 1 && isOfLongList(control) ? '#' : own;
      const key = [control.verb, control.direction, control.part.element.place, name].join(' ');
      return { ...control, key, name };
    });
    this.#options.set(look, options);
    return options;
  }

  oneOf(device: string, key: string): Option | undefined {
    const look = this.session.look(device);
    const options = this.optionsOn(look).filter((option) => option.key === key && option.isEnabled);
    const isFavourite = ({ part }: Option): boolean =>
      part.row?.parts.some(({ node }) => node.text?.includes(this.#favourite!)) ?? false;
    const favourite =
      options.length > 1 && this.#favourite && this.dice.chance(0.75) && options.find(isFavourite);
    return favourite || this.dice.pick(options);
  }

  async move(
    device: string,
    option: Option | typeof BACK | typeof WAIT,
    manner: { killAfter?: number; doubtsGuess?: boolean } = {},
  ): Promise<void> {
    const look = this.session.look(device);
    const { shape } = look;
    const key = option === WAIT ? WAIT : option === BACK ? `${BACK} ${shape}` : option.key;
    const { killAfter, doubtsGuess = this.#mayBeMisread(key) && this.dice.chance(0.3) } = manner;
    const step =
      option === WAIT
        ? ({ do: WAIT, ms: 10_000 } as const)
        : option === BACK
          ? ({ device, do: BACK } as const)
          : this.#stepFor(device, look, option, doubtsGuess);
    this.#noteScreen(device);
    this.tallyOf(key).uses++;
    this.session.aboutToUse(key);
    const turn = await (
      step && this.attempt(killAfter && isInput(step) ? { ...step, killAfter } : step)
    )?.catch((error: unknown) => {
      if (error instanceof Crash) this.tallyOf(key).crashes++;
      throw error;
    });
    const route = this.#routes.get(device);
    if (!turn || !route || !this.#started.has(device)) return;
    route.push({
      shape,
      control: key,
      doubtsGuess,
      stored: hasStored(turn),
    });
    if (hasStored(turn) && isInput(turn.step)) this.#noteWrite(key, route, turn);
    const now = this.session.look(device).shape;
    const left = route.findLastIndex((move) => move.shape === now);
    if (now !== shape && left >= 0 && !route.slice(left).some(({ stored }) => stored))
      route.length = left;
    this.#noteScreen(device);
  }

  tallyOf(key: string): KnownControl {
    const tally = this.#learnt.controls.get(key) ?? unnamedControl();
    this.#learnt.controls.set(key, tally);
    return tally;
  }

  usesOf(key: string): number {
    return (
      (this.knowledge.controls.get(key)?.uses ?? 0) +
      2 * (this.#learnt.controls.get(key)?.uses ?? 0)
    );
  }

  /** A field that has had many tries, and is on the way to no write. */
  #mayBeMisread(key: string): boolean {
    const { controls, writes } = this.knowledge;
    const isOnTheWay = ({ route }: KnownWrite): boolean =>
      route.some(({ control, doubtsGuess }) => control === key && !doubtsGuess);
    return (controls.get(key)?.uses ?? 0) > 5 && ![...writes.values()].some(isOnTheWay);
  }

  #nameOf({ label, part, verb }: Control): string {
    const { text, id, attributes } = label.node;
    const name = [
      attributes.placeholder,
      verb === 'type' || isField(part) ? undefined : text,
      imageOf(label.node),
      id,
    ].find((clue) => typeof clue === 'string' && clue !== '');
    if (typeof name !== 'string') return '';
    if (this.session.typed.in(name).length > 0) return '#';
    // The keys of a keypad differ in their digit alone.
    return name.length === 1 ? name : this.session.typed.pattern(name).slice(0, 40);
  }

  #stepFor(
    device: string,
    look: Look,
    { verb, direction, part, label }: Option,
    doubtsGuess: boolean,
  ): Step | undefined {
    const { dice } = this;
    const { firstIn } = this.session.typed;
    const on = { device, target: targetOf(look.view, label, firstIn) };
    this.#favourite = anchorOf(look.view, part, firstIn) ?? this.#favourite;
    if (verb === 'swipe') return { ...on, do: verb, direction: direction! };
    if (verb === 'touch') {
      const point = (): [number, number] => [dice.between(1, 20) * 10, dice.between(1, 20) * 10];
      return { ...on, do: verb, points: [point(), point(), point()] };
    }
    if (verb !== 'type') return { ...on, do: verb };
    const text = this.#typist.textFor(look.view, part, doubtsGuess);
    return text === undefined ? undefined : { ...on, do: verb, text };
  }

  #noteScreen(device: string): void {
    const look = this.session.look(device);
    if (look.isEmpty) return;
    const way = [...this.routeOf(device)];
    this.#learnt.screens.add(look.shape);
    for (const { key, name, verb, part } of this.optionsOn(look)) {
      const known = this.#learnt.controls.get(key)?.way ?? this.knowledge.controls.get(key)?.way;
      if (known && known.length <= way.length) continue;
      const title = `${verb} ${name && name !== '#' ? quote(name, 30) : part.node.type}`;
      this.#learnt.controls.set(key, {
        ...this.tallyOf(key),
        title,
        place: part.element.place,
        way,
      });
    }
  }

  #noteWrite(key: string, route: readonly Move[], { writes, commits }: Turn): void {
    const { typed } = this.session;
    const own = writes.filter(({ isByUser }) => isByUser);
    const storesText = own.some(({ key, before, after }) =>
      typed.inRow(key, after).some((text) => !typed.inRow(key, before).includes(text)),
    );
    // One button may add, edit or delete, by the way that led to it.
    const isDeletion = own.some(({ after }) => after === undefined);
    const isAddition = own.some(({ before }) => before === undefined);
    const effect: KnownWrite['effect'] = isAddition ? 'adds' : isDeletion ? 'deletes' : 'changes';
    const write = {
      route: [...route],
      syncs: own.some(({ store }) => store.syncs),
      storesText,
      effect,
      commits,
    };
    learn(this.#learnt, { writes: new Map([[`${key} ${effect} ${storesText}`, write]]) });
  }
}
