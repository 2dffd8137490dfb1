import { errorMessage } from '../../base/errors.js';
import { setTimeout } from '../../base/time.js';
import type { Player } from '../../scenario/player.js';
import { type Scenario, ScenarioError } from '../../scenario/scenario.js';
import type { Step } from '../../scenario/step.js';
import type { ReplayState, Verdict } from '../scenario-protocol.js';
import { saidOf } from './step-words.js';

/** Between two steps of Play all, so that the eye can follow. */
const PACE_MS = 600;

export interface Script {
  readonly name: string;
  readonly scenario: Scenario;
  /** What the finding's check does after the steps. */
  readonly closing: readonly Step[];
  /** Never rejects. */
  judge(): Promise<Verdict>;
  /** Puts new devices in the place of these. */
  again(): void;
}

/** Plays a scenario at the pace of the person who watches. */
export class Replay {
  readonly #steps: readonly Step[];
  readonly #failures = new Map<number, string>();
  #played = 0;
  /** Play goes on until so many are played. */
  #goal = 0;
  #isPlaying = true;
  #verdict: Verdict | undefined;

  constructor(
    private readonly script: Script,
    private readonly player: Player,
    private readonly changed: () => void,
  ) {
    this.#steps = [...script.scenario.steps, ...script.closing];
  }

  get state(): ReplayState {
    const { name, scenario } = this.script;
    const steps = this.#steps.map((step, index) => ({
      words: saidOf(step),
      isClosing: index >= scenario.steps.length,
      failure: this.#failures.get(index),
    }));
    return {
      ...{ name, finding: scenario.finding, steps },
      ...{ played: this.#played, isPlaying: this.#isPlaying, verdict: this.#verdict },
    };
  }

  /** What the app throws is on its screen, so it is not reported here. */
  async launch(): Promise<void> {
    for (const device of this.player.emulator.devices) await device.launch().catch(() => undefined);
    await this.player.launched().catch(() => undefined);
    await this.#playOn();
  }

  play(how: 'next' | 'all' | 'pause' | 'again'): void {
    const next = Math.max(this.#goal, this.#played) + 1;
    const goal = { next, all: Infinity, pause: 0, again: 0 }[how];
    this.#goal = Math.min(goal, this.#steps.length);
    if (how === 'again') this.script.again();
    else if (!this.#isPlaying) void this.#playOn();
  }

  async #playOn(): Promise<void> {
    this.#isPlaying = true;
    while (this.#played < this.#goal) {
      this.changed();
      await this.#playNext();
      this.changed();
      if (this.#played < this.#goal) await new Promise((resolve) => setTimeout(resolve, PACE_MS));
    }
    this.#isPlaying = false;
    if (this.#played === this.#steps.length && !this.#verdict) {
      this.#verdict = { status: 'pending' };
      this.changed();
      this.#verdict = await this.script.judge();
    }
    this.changed();
  }

  async #playNext(): Promise<void> {
    const index = this.#played;
    this.#failures.delete(index);
    try {
      await this.player.play(this.#steps[index]!);
    } catch (error) {
      this.#failures.set(index, errorMessage(error));
      this.#goal = 0;
      // It can be tried again, once the screen has been put right by hand.
      if (error instanceof ScenarioError) return;
    }
    this.#played++;
  }
}
