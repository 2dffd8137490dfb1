// Hands out runs, learns from them in their order, and follows each new problem up.
import type { Step } from '../scenario/step.js';
import type { Problem } from './finding.js';
import { type Knowledge, learn, noKnowledge } from './knowledge.js';
import { Stopped } from './processes/pool.js';
import { Reach } from './reach.js';
import type { Setting } from './session.js';
import { shrink } from './shrink.js';
import type { Outcome, Task } from './tasks.js';

/** A problem, and the shortest run known to show it. */
export interface Case {
  readonly setting: Setting;
  readonly steps: readonly Step[];
  readonly problem: Problem;
}

/** Runs are made in rounds. Each knows what all rounds but the one before it have learnt, whatever `jobs` is. */
const roundSize = (round: number): number => Math.min(2 + 2 * round, 48);
/** A cause whose first runs prove innocent is given so many more chances. */
const MAX_TRIES = 6;
/** Another run may show the same cause in fewer steps than this one can be shrunk to. */
const SHORT_ENOUGH = 7;

const keyOf = ({ kind, cause }: Problem): string => `${kind} ${cause}`;

const namesOf = (problem: Problem): string[] => [
  keyOf(problem),
  ...(problem.aliases ?? []).filter((name) => name !== undefined),
];

export class Search {
  readonly totals = { runs: 0, steps: 0, writes: 0 };
  readonly knowledge: Knowledge = noKnowledge();
  readonly reach = new Reach();
  /** In the order of the runs that met them. One that is not confirmed yet is undefined. */
  readonly #cases: (Case | undefined)[] = [];
  readonly #inquiries = new Map<string, { tries: number; isProven: Promise<boolean> }>();
  readonly #proofs: Promise<boolean>[] = [];
  #isOver = false;

  constructor(
    private readonly setting: Setting,
    private readonly preparation: readonly Step[],
    private readonly perform: (task: Task) => Promise<Outcome>,
  ) {}

  /** One for each cause. */
  get cases(): Case[] {
    const found: { best: Case; names: string[] }[] = [];
    for (const best of this.#cases.filter((known) => known !== undefined)) {
      const names = namesOf(best.problem);
      const same = found.find((earlier) => earlier.names.some((name) => names.includes(name)));
      if (!same) found.push({ best, names });
      else if (best.steps.length < same.best.steps.length) same.best = best;
      same?.names.push(...names);
    }
    return found.map(({ best }) => best);
  }

  /** No more runs start. */
  end(): void {
    this.#isOver = true;
  }

  async run(maxRuns: number): Promise<void> {
    let previous: Promise<Outcome | undefined>[] = [];
    let started = 0;
    for (let round = 0; round === 0 || previous.length > 0; round++) {
      const knowledge = structuredClone(this.knowledge);
      const size = this.#isOver ? 0 : Math.min(roundSize(round), maxRuns - started);
      const current = Array.from({ length: size }, () => {
        // Seeds that differ by one must share no run, so that a CI matrix can split the work.
        const seed = ((this.setting.seed ?? 1) % 2 ** 26) * 2 ** 26 + started++;
        const setting = { ...this.setting, seed };
        const running = this.#unlessStopped({ setting, steps: this.preparation, knowledge });
        const outcome = running.then((result) => result && { setting, ...result });
        outcome.catch(() => undefined);
        return outcome;
      });
      for (const outcome of previous) this.#takeIn(await outcome);
      previous = current;
    }
    await Promise.all(this.#proofs);
  }

  async #unlessStopped(task: Task): Promise<Outcome | undefined> {
    try {
      const outcome = await this.perform(task);
      this.totals.steps += outcome.played;
      return outcome;
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    }
  }

  #takeIn(outcome: Outcome | undefined): void {
    if (!outcome) return;
    this.totals.runs++;
    this.totals.writes += outcome.lesson?.writeSteps ?? 0;
    learn(this.knowledge, outcome.lesson ?? {});
    this.reach.takeIn(outcome);
    for (const problem of outcome.problems) {
      const { tries = 0, isProven: wasProven } =
        namesOf(problem)
          .map((name) => this.#inquiries.get(name))
          .find(Boolean) ?? {};
      if (tries >= MAX_TRIES) continue;
      const slot = this.#cases.push(undefined) - 1;
      const suspect = { setting: outcome.setting!, steps: outcome.steps, problem };
      const isProven = Promise.resolve(wasProven).then(
        (proven) => proven || this.#prove(suspect, slot, tries),
      );
      isProven.catch(() => undefined);
      this.#proofs.push(isProven);
      for (const name of namesOf(problem))
        this.#inquiries.set(name, { tries: tries + 1, isProven });
    }
  }

  /** Confirms a problem with all the patience that the checks have, and shrinks it. False if another run should be tried. */
  async #prove(suspect: Case, slot: number, tries: number): Promise<boolean> {
    const { setting, problem } = suspect;
    const trial = async (steps: readonly Step[], isPatient: boolean): Promise<Case | undefined> => {
      const outcome = await this.#unlessStopped({ setting, steps, only: problem.kind, isPatient });
      // The line of an endless loop is wherever it happened to be.
      const isSame = (other: Problem): boolean =>
        problem.isFatal
          ? other.isFatal === true
          : other.kind === problem.kind &&
            namesOf(other).some((name) => namesOf(problem).includes(name));
      const again = outcome?.refusal ? undefined : outcome?.problems.find(isSame);
      return again && { setting, steps: outcome!.steps, problem: again };
    };
    const shrunk = async (from: Case, isPatient: boolean): Promise<Case> => {
      let best = from;
      await shrink(from.steps, this.preparation.length, async (steps) => {
        const smaller = await trial(steps, isPatient);
        best = smaller ?? best;
        if (smaller && isPatient) this.#cases[slot] = smaller;
        return smaller?.steps;
      });
      return best;
    };
    // Confirming an endless loop takes as long as a device would wait, so it is done once.
    const confirmed = problem.isFatal
      ? suspect
      : (this.#cases[slot] = await trial(suspect.steps, true));
    if (!confirmed) return false;
    const smallest = await trial((await shrunk(confirmed, false)).steps, true);
    if (smallest) this.#cases[slot] = smallest;
    else if (!problem.isFatal) await shrunk(confirmed, true);
    const length = (this.#cases[slot]?.steps.length ?? Infinity) - this.preparation.length;
    return (
      length <= SHORT_ENOUGH || (length < Infinity && (problem.isFatal === true || tries >= 2))
    );
  }
}
