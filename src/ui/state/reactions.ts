// State management V2 answers a change in a microtask, after the code that made it has ended.
import type { Device } from '../../device/device.js';
import { AppErrors } from '../../device/app-errors.js';
import { untracked } from './tracking.js';

/** How often in a row a watcher may change what it watches. */
export const MAX_REPEATS = 100;

/** Nothing of one stage runs while something of an earlier one waits. */
const STAGES = ['start', 'compute', 'save', 'monitor', 'added monitor'] as const;

export interface Reaction {
  readonly device: Device;
  readonly stage: (typeof STAGES)[number];
  /** For the error if it never comes to rest, such as `the @Monitor onName of Index`. */
  readonly name: string;
  /** Those of one stage run in this order; without it, in the order of their causes. */
  readonly order?: number;
  run(): void;
}

const waiting = new Set<Reaction>();
let isRunning = false;

export function reactSoon(reaction: Reaction): void {
  if (waiting.size === 0 && !isRunning) void Promise.resolve().then(runReactions);
  waiting.add(reaction);
}

export function cancelReaction(reaction: Reaction): void {
  waiting.delete(reaction);
}

/** Also for where a device runs its microtasks and the emulator does not: between two callbacks. */
export function runReactions(): void {
  if (isRunning || waiting.size === 0) return;
  isRunning = true;
  const runs = new Map<Reaction, number>();
  try {
    while (waiting.size > 0) {
      for (const reaction of nextStage()) {
        if (!waiting.delete(reaction) || reaction.device.stopped) continue;
        runs.set(reaction, (runs.get(reaction) ?? 0) + 1);
        runOnce(reaction, runs.get(reaction)!);
      }
    }
  } finally {
    isRunning = false;
  }
}

function nextStage(): Reaction[] {
  const all = [...waiting];
  const first = STAGES.find((stage) => all.some((reaction) => reaction.stage === stage));
  return all.filter(({ stage }) => stage === first).sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

/** `count` says how often it has run since its state was last at rest. */
export function runOnce(reaction: Reaction, count: number): void {
  untracked(() =>
    reaction.device.service(AppErrors).guard(() => {
      if (count <= MAX_REPEATS) return reaction.run();
      throw new Error(`The state that ${reaction.name} follows changes for ever.`);
    }),
  );
}
