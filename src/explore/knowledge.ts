// What earlier runs have learnt of the app, so that later ones get deeper.
import type { HintEvent } from '../device/events.js';

/** The use of one control, on the screen with this shape. */
export interface Move {
  readonly shape: string;
  readonly control: string;
  readonly stored: boolean;
  /** Whether a field got the other kind of text than it seems to want. */
  readonly doubtsGuess?: boolean;
}

export interface KnownControl {
  /** In words, such as `tap "Add"`. */
  readonly title: string;
  readonly place: string;
  /** The fewest moves from a launch that are known to show it. */
  readonly way?: readonly Move[];
  uses: number;
  /** How often its way did not lead to it. */
  misses: number;
  crashes: number;
}

/** A way to store something. */
export interface KnownWrite {
  /** The fewest moves from a first launch that are known to do it. */
  route: readonly Move[];
  syncs: boolean;
  /** Whether it stores a new typed text, as adding an item does. */
  storesText: boolean;
  /** Whether it deletes a row, or changes one that is there. */
  readonly effect: 'adds' | 'changes' | 'deletes';
  commits: number;
}

export interface Knowledge {
  readonly controls: Map<string, KnownControl>;
  readonly writes: Map<string, KnownWrite>;
  readonly screens: Set<string>;
  /** By line: how often its text differed after a restart, and the data was not why. */
  readonly restless: Map<string, number>;
}

/** What one run learnt. */
export interface Lesson extends Knowledge {
  /** How many of its steps stored something. */
  readonly writeSteps: number;
  /** The stores that the app wrote, in words, and whether each is meant to sync and did. */
  readonly stores: Map<string, { syncs: boolean; crossed: boolean }>;
  readonly hints: readonly HintEvent[];
}

export function unnamedControl(): KnownControl {
  return { title: '', place: '', uses: 0, misses: 0, crashes: 0 };
}

export function noKnowledge(): Knowledge {
  return { controls: new Map(), writes: new Map(), screens: new Set(), restless: new Map() };
}

export function learn(knowledge: Knowledge, lesson: Partial<Lesson>): void {
  for (const [key, control] of lesson.controls ?? []) {
    const known = knowledge.controls.get(key);
    if (!known) knowledge.controls.set(key, control);
    else {
      const named =
        (control.way?.length ?? Infinity) < (known.way?.length ?? Infinity) ? control : known;
      knowledge.controls.set(key, {
        ...named,
        uses: known.uses + control.uses,
        misses: known.misses + control.misses,
        crashes: known.crashes + control.crashes,
      });
    }
  }
  for (const [key, write] of lesson.writes ?? []) {
    const known = knowledge.writes.get(key) ?? write;
    if (write.route.length < known.route.length) known.route = write.route;
    known.syncs ||= write.syncs;
    known.commits = Math.max(known.commits, write.commits);
    knowledge.writes.set(key, known);
  }
  for (const [place, count] of lesson.restless ?? [])
    knowledge.restless.set(place, count + (knowledge.restless.get(place) ?? 0));
  for (const shape of lesson.screens ?? []) knowledge.screens.add(shape);
}
