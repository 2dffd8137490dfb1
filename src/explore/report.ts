import type { FindingKind } from '../scenario/scenario.js';
import type { Step } from '../scenario/step.js';
import type { Reached } from './reach.js';

/** How much a search did. */
export interface Totals {
  readonly runs: number;
  /** Every step played: in runs, in their comparisons and in shrinking. Waits do not count. */
  readonly steps: number;
  /** The steps of runs that stored something. */
  readonly writes: number;
}

/** One bug, shrunk to its fewest steps and confirmed. */
export interface Finding {
  readonly kind: FindingKind;
  /** What came, and what was expected. */
  readonly message: string;
  /** The app's line that threw, wrote or drew it. */
  readonly location: string | undefined;
  /** For a stale screen, the line that wrote what the screen missed. */
  readonly writtenAt?: string;
  readonly store?: string;
  readonly key?: string;
  readonly remedy: string;
  /** The path of its scenario. */
  readonly file: string;
  readonly steps: readonly Step[];
}

/** What `explore` resolves to, and `arkdata explore --json` prints. */
export interface Report {
  readonly totals: Totals;
  readonly findings: readonly Finding[];
  /** What you should know, although no run proved it wrong. */
  readonly notes: readonly string[];
  readonly reached: Reached;
}
