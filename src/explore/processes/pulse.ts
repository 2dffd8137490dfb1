// Lets others see what a process is doing after it has stopped answering.
import { ftruncateSync, writeSync } from 'node:fs';
import type { Step } from '../../scenario/step.js';
import type { Setting } from '../session.js';
import { BEATS } from './slots.js';

type Turns = { readonly turns: number };

/** One step that takes more is an endless exchange, such as of a listener and its own writes. */
const MAX_TURNS = 20_000;

export class Pulse {
  #step: { readonly clock: Turns; readonly first: number; last: number } | undefined;
  #length = 0;

  /** `journal` is a file that gets the setting of the session under way, then each control and step, a line each. */
  constructor(
    private readonly beats: Int32Array = new Int32Array(1),
    private readonly journal?: number,
  ) {}

  beat(): void {
    Atomics.add(this.beats, BEATS, 1);
  }

  /** A step begins. */
  follow(clock: Turns): void {
    this.#step = { clock, first: clock.turns, last: clock.turns };
    this.beat();
  }

  /** Beats if the step is only slow, as with many timers that each draw a picture. */
  check(): void {
    const step = this.#step;
    if (!step || step.clock.turns === step.last) return;
    step.last = step.clock.turns;
    if (step.last - step.first < MAX_TURNS) this.beat();
  }

  begin(setting: Setting): void {
    if (this.journal !== undefined) ftruncateSync(this.journal, (this.#length = 0));
    this.note(setting);
    this.beat();
  }

  note(value: Setting | Step | string): void {
    if (this.journal !== undefined)
      this.#length += writeSync(this.journal, `${JSON.stringify(value)}\n`, this.#length);
  }
}
