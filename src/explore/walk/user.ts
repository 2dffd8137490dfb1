// Works the screens as a person who does not know the app would: by trying things, and by what worked before.
import type { KnownWrite, Move } from '../knowledge.js';
import { Forms, LIKELY, UNLIKELY } from './forms.js';
import { BACK, type Hands, type Option, WAIT } from './hands.js';

const VERB_WEIGHTS = { tap: 1, type: 0.5, submit: 1, longPress: 0.8, swipe: 0.5, touch: 0.4 };

export class User {
  readonly #forms: Forms;

  constructor(private readonly hands: Hands) {
    this.#forms = new Forms(hands);
  }

  /** Follows the way to a write. If its list is still empty, adds an item first. */
  async store(device: string, goal: KnownWrite, killAfter?: number): Promise<void> {
    if (await this.#follow(device, this.#shortCut(goal.route), killAfter, true)) return;
    const hasItem = await this.#addItem(device, goal);
    if (!hasItem || !(await this.#follow(device, goal.route, killAfter, true)))
      await this.wander(device, 2);
  }

  async #addItem(device: string, but?: KnownWrite): Promise<boolean> {
    const adding = [...this.hands.knowledge.writes.values()].filter(
      (other) => other.storesText && other !== but,
    );
    const first = this.hands.dice.weighted(adding, ({ route }) => 1 / route.length);
    return first !== undefined && this.#follow(device, first.route);
  }

  /** A route has whatever its first user happened to do. If it works with less, that is remembered. */
  #shortCut(route: readonly Move[]): readonly Move[] {
    const { dice } = this.hands;
    const start = route.slice(0, -1).findLastIndex(({ stored }) => stored) + 1;
    const arrival = route.findIndex(({ shape }) => shape === route[start]!.shape);
    if (arrival < start && dice.chance(0.7)) return route.toSpliced(arrival, start - arrival);
    return route.length > 1 && dice.chance(0.2)
      ? route.toSpliced(dice.between(0, route.length - 2), 1)
      : route;
  }

  /** Opens the page of a write, and stops there. */
  async approach(device: string, { route }: KnownWrite): Promise<void> {
    const { shape } = route.at(-1)!;
    await this.#follow(
      device,
      route.slice(0, route.findLastIndex((move) => move.shape !== shape) + 1),
    );
  }

  /** Goes to a control that is little used, and uses it. */
  async tryNew(device: string): Promise<void> {
    const known = [...this.hands.knowledge.controls].filter(([, { way }]) => way);
    const siblings = new Map<string, number>();
    for (const [, { place }] of known) siblings.set(place, (siblings.get(place) ?? 0) + 1);
    const goal = this.hands.dice.weighted(
      known,
      ([, { place, uses, misses, crashes }]) =>
        (crashes * 2 > uses ? 0.01 : 1) / (1 + uses + misses) / Math.sqrt(siblings.get(place)!),
    );
    if (!goal) return;
    const [control, { way }] = goal;
    await this.hands.open(device);
    if (!this.hands.oneOf(device, control)) await this.#follow(device, way!);
    // The shortest way may have been found where the list had an item already.
    if (!this.hands.oneOf(device, control) && (await this.#addItem(device)))
      await this.#follow(device, way!);
    const option = this.hands.oneOf(device, control);
    if (option) await this.#use(device, option);
    else this.hands.tallyOf(control).misses++;
  }

  /** Opens an item of a list, and leaves it open for what the other device will do to it. */
  async openItem(device: string): Promise<void> {
    const writing = new Set(
      [...this.hands.knowledge.writes.values()].map(({ route }) => route.at(-1)!.control),
    );
    const options = this.hands.optionsOn(await this.hands.open(device));
    const opener = this.hands.dice.weighted(options, (option) =>
      option.part.row && !writing.has(option.key) && option.isEnabled
        ? VERB_WEIGHTS[option.verb]
        : 0,
    );
    if (opener) await this.hands.move(device, opener);
  }

  async wander(device: string, moves: number): Promise<void> {
    for (let move = 0; move < moves && this.hands.mayGoOn; move++) {
      const look = await this.hands.open(device);
      const options = this.hands.optionsOn(look);
      if (options.some(({ isEnabled }) => !isEnabled) && this.hands.dice.chance(0.3)) {
        await this.#forms.fill(device, (option) => option.isEnabled);
        continue;
      }
      if (this.hands.dice.chance(0.35) && (await this.#forms.dial(device))) continue;
      const siblings = new Map<string, number>();
      for (const { part } of options)
        siblings.set(part.element.place, (siblings.get(part.element.place) ?? 0) + 1);
      const backWeight = look.view.canGoBack
        ? 0.25 / Math.sqrt(1 + this.hands.usesOf(`${BACK} ${look.shape}`))
        : 0;
      const choice = this.hands.dice.weighted<Option | typeof BACK>([...options, BACK], (option) =>
        option === BACK
          ? backWeight
          : this.#weightOf(option) / siblings.get(option.part.element.place)! ** 0.7,
      );
      if (!choice && this.hands.session.turns.at(-1)?.step.do === WAIT) return;
      if (!choice) await this.hands.move(device, WAIT);
      else if (choice === BACK) await this.hands.move(device, BACK);
      else await this.#use(device, choice);
    }
  }

  async #use(device: string, choice: Option): Promise<void> {
    const { verb, part, key } = choice;
    const mayEndForm =
      verb !== 'type' &&
      (!part.row || (part.node.type === 'Button' && this.hands.dice.chance(0.2)));
    if (mayEndForm)
      await this.#forms.prepare(device, this.hands.optionsOn(this.hands.look(device)), choice);
    const again = this.hands
      .optionsOn(this.hands.look(device))
      .filter((option) => option.key === key);
    const same = again.find((option) => option.part.node.handle === part.node.handle) ?? again[0];
    if (same) await this.hands.move(device, same);
  }

  #weightOf({ key, name, verb, isEnabled, part }: Option): number {
    const { uses = 0, crashes = 0 } = this.hands.knowledge.controls.get(key) ?? {};
    const meaning =
      UNLIKELY.test(name) || /^\d$/.test(name)
        ? 0.3
        : LIKELY.test(name)
          ? 3
          : part.node.type === 'Button'
            ? 1.6
            : 1;
    const safety = crashes > 0 && crashes * 2 > uses ? 0.01 : 1;
    return (
      (Number(isEnabled) * VERB_WEIGHTS[verb] * meaning * safety) /
      Math.sqrt(1 + this.hands.usesOf(key))
    );
  }

  /** True if it got to the end. With `varies`, it changes the form a little before the last move. */
  async #follow(
    device: string,
    route: readonly Move[],
    killAfter?: number,
    varies = false,
  ): Promise<boolean> {
    const startOf = (): number => {
      const { shape } = this.hands.look(device);
      if (this.hands.routeOf(device).length === 0 && route[0]?.shape === shape) return 0;
      let start = route.findLastIndex((move) => move.shape === shape);
      while (start > 0 && route[start - 1]!.shape === shape) start--;
      return start;
    };
    await this.hands.open(device);
    if (route.length === 0) return true;
    for (let backs = 0; startOf() < 0; backs++) {
      if (backs === 3 || !this.hands.look(device).view.canGoBack) {
        // An app that has its first item, or its user, may have other controls than it had then.
        if (
          this.hands
            .optionsOn(this.hands.look(device))
            .some(({ key }) => route.some(({ control }) => control === key))
        )
          break;
        return false;
      }
      await this.hands.move(device, BACK);
    }
    let isUnderWay = startOf() >= 0;
    for (const move of route.slice(Math.max(startOf(), 0))) {
      if (!this.hands.mayGoOn) return false;
      const isLast = move === route.at(-1);
      if (isLast && varies) await this.#forms.vary(device);
      const special =
        move.control === WAIT ? WAIT : move.control.startsWith(`${BACK} `) ? BACK : undefined;
      const option = special ?? this.hands.oneOf(device, move.control);
      if (!isUnderWay && (special || !option)) continue;
      isUnderWay = true;
      if (!option && isLast) return false;
      if (option)
        await this.hands.move(device, option, {
          killAfter: isLast ? killAfter : undefined,
          doubtsGuess: move.doubtsGuess === true,
        });
    }
    return isUnderWay;
  }
}
