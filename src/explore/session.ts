// Plays steps on fresh simulated devices, and keeps the trace.
import { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { Player } from '../scenario/player.js';
import { type Scenario, ScenarioError } from '../scenario/scenario.js';
import { deviceOf, isInput, type Step } from '../scenario/step.js';
import { projectOf } from '../system/app-project.js';
import type { Bench } from './bench.js';
import { Crashes } from './crashes.js';
import { Observer } from './observer.js';
import { routeOf } from './route.js';
import type { Look } from './screens.js';
import { hasStored, type Moment, type Return, type Trace, type Turn, type Write } from './trace.js';
import { TypedTexts } from './typed-texts.js';

/** All of a run but its steps. */
export type Setting = Omit<Scenario, 'steps' | 'finding'> & { readonly project: string };

/** How long the end waits for what the app does by a timer: at first, and before it accuses the app. */
export const QUIET_MS = { brief: 5000, patient: 16 * 60_000 } as const;

export class Session {
  readonly typed = new TypedTexts();
  readonly turns: Turn[] = [];
  /** With the explorer's own steps at the end, which the turns lack. */
  readonly played: Step[] = [];
  readonly observer: Observer;
  readonly crashes: Crashes;
  /** How many steps stored something, also if the app then threw. */
  writeSteps = 0;
  readonly #player: Player;
  #start!: Moment;

  constructor(
    private readonly bench: Bench,
    readonly setting: Setting,
    readonly emulator: Emulator,
  ) {
    this.observer = new Observer(emulator);
    this.crashes = new Crashes(emulator);
    this.#player = new Player(emulator, setting.project);
  }

  get names(): string[] {
    return this.setting.devices.map(({ name }) => name);
  }

  get isContinuable(): boolean {
    const project = projectOf(EmulatedDevice.unwrap(this.emulator.devices[0]!));
    return (
      project?.modules.some(({ abilities }) => abilities.some(({ continuable }) => continuable)) ??
      false
    );
  }

  /** If the process dies in the next step, later runs can avoid this control. */
  aboutToUse(control: string): void {
    this.bench.pulse.note(control);
  }

  restart(device: string): Promise<void> {
    return this.#do({ do: 'restart', device });
  }

  look(device: string): Look {
    return this.observer.look(device);
  }

  async launch(): Promise<void> {
    for (const device of this.emulator.devices) await this.crashes.atLaunch(() => device.launch());
    await this.crashes.atLaunch(() => this.#player.launched());
    this.#start = (await this.observer.observe(-1)).moment;
  }

  /** Rejects with a `ScenarioError`, an `ExpectationError` or a `Crash`. */
  async play(step: Step): Promise<Turn> {
    const index = this.turns.length;
    const device = deviceOf(step);
    const saw = isInput(step) ? this.look(step.device).sightOf(step, this.typed) : undefined;
    if (index >= (this.setting.preparation ?? 0)) this.typed.note(step);
    const commits = this.observer.commitsOf(device);
    const stored = this.observer.storings;
    await this.#do(step).finally(() => {
      if (this.observer.storings > stored && index >= (this.setting.preparation ?? 0))
        this.writeSteps++;
    });
    const { moment, writes } = await this.observer.observe(
      index,
      isInput(step) ? device : undefined,
    );
    const turn = {
      ...{ ...moment, step, saw, writes },
      shapeAfter: saw && this.look(device!).shape,
      commits: this.observer.commitsOf(device) - commits,
    };
    this.turns.push(turn);
    return turn;
  }

  async #do(step: Step): Promise<void> {
    this.#note(step);
    if (step.do !== 'wait') this.bench.steps++;
    await this.crashes
      .during(() => this.#player.play(step))
      .catch((error: unknown) => {
        if (error instanceof ScenarioError) this.played.pop();
        throw error;
      });
  }

  #note(step: Step): void {
    this.played.push(step);
    this.bench.pulse.note(step);
    this.bench.pulse.follow(this.emulator.host.simulation!);
  }

  /** Ends every fault, and waits. */
  async heal(quietMs: number): Promise<void> {
    if (this.turns.some(({ step }) => step.do === 'partition')) await this.#do({ do: 'heal' });
    for (const { name: device, online } of this.emulator.devices) {
      if (!online) await this.#do({ do: 'online', device });
    }
    for (const device of this.names)
      if (this.look(device).isEmpty) await this.#do({ do: 'launch', device });
    await this.#do({ do: 'wait', ms: quietMs });
  }

  /** Heals, and then sees what each device has after a kill, and an older one after its update. */
  async conclude(quietMs: number, updated = this.setting.devices): Promise<Trace> {
    await this.heal(quietMs);
    const { moment: end, writes: late } = await this.observer.observe(this.turns.length);
    const shapes = new Map(this.names.map((name) => [name, this.look(name).shape]));
    const returns = new Map<string, Return>();
    const updates = new Map<string, Return>();
    for (const name of this.names) returns.set(name, await this.comeBack(name));
    // A comparison in which they are not older launches them as often.
    for (const [index, { name, older }] of this.setting.devices.entries()) {
      if (updated[index]!.older)
        updates.set(name, await this.comeBack(name, older ? 'install' : 'launch'));
    }
    const { turns } = this;
    const writes: Write[] = [...turns.flatMap((turn) => turn.writes), ...late];
    return { start: this.#start, turns, writes, end, shapes, returns, updates };
  }

  async waitUntil(time: number): Promise<void> {
    const ms = Math.round(time - this.emulator.host.scheduler.steadyClock());
    if (ms > 0) await this.#do({ do: 'wait', ms });
  }

  /** Kills the app, starts it, and follows `route`. */
  async comeBack(
    device: string,
    by: 'launch' | 'install' = 'launch',
    route = routeOf(this.turns, device),
  ): Promise<Return> {
    const read = async (): ReturnType<Observer['read']> => this.observer.read(device);
    const time = this.emulator.host.scheduler.steadyClock();
    const beforeKill = (await read()).stores;
    await this.#do({ do: 'kill', device });
    const afterKill = (await read()).stores;
    await this.#do({ do: by, device });
    const { stores: afterLaunch, writes: launchWrites } = await read();
    const firstPage = this.look(device).allText;
    const isBack = await this.#follow(device, route);
    const { stores: data, writes } = await read();
    // On the way, a text that was typed again may have been stored a second time.
    const typedAgain = new TypedTexts(route.map(({ step }) => step));
    const isDoubled = writes.some(({ storeId, store, key, before, after }) =>
      typedAgain
        .inRow(key, after)
        .some(
          (text) =>
            !store.isSettings &&
            !typedAgain.inRow(key, before).includes(text) &&
            typedAgain.inStore(afterLaunch.get(storeId)).has(text),
        ),
    );
    const shown = isBack && !isDoubled ? this.observer.shownOn(device) : undefined;
    return {
      beforeKill,
      afterKill,
      afterLaunch,
      launchWrites,
      firstPage,
      shown,
      shape: this.look(device).shape,
      data,
      time,
    };
  }

  async #follow(device: string, route: readonly Turn[]): Promise<boolean> {
    for (const turn of route) {
      const { step, saw } = turn;
      const look = this.look(device);
      // The app may remember a log-in, and skip its page.
      if (look.shape !== saw?.shape || !isInput(step)) continue;
      if (look.sightOf(step, this.typed)?.control !== saw.control) return false;
      const commits = this.observer.commitsOf(device);
      try {
        await this.#do(step);
      } catch (error) {
        if (error instanceof ScenarioError) return false;
        throw error;
      }
      // A tap that the app refused may now find its form filled.
      const isRefusal = !hasStored(turn) && saw.shape === turn.shapeAfter;
      if (isRefusal && this.observer.commitsOf(device) > commits) return false;
    }
    return true;
  }
}
