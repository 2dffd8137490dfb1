import type { FindingKind } from '../scenario/scenario.js';

/** What a check has to say of one run. */
export interface Problem {
  readonly kind: FindingKind;
  /** The same for all runs that show one bug. */
  readonly cause: string;
  /** Other names of the cause. Two problems that share one are one finding. */
  readonly aliases?: readonly (string | undefined)[];
  /** What happened. */
  readonly came: string;
  /** What should have, and why that is known. */
  readonly expected?: string;
  readonly store?: string;
  readonly key?: string;
  /** `file:line:column` in the app. */
  readonly location?: string;
  /** The line that wrote the data, if `location` is another. */
  readonly writtenAt?: string;
  readonly remedy: string;
  /** It came of the first launch, and the run went on. */
  readonly isAtStart?: boolean;
  /** The app never gave control back, so each trial of it costs a process. */
  readonly isFatal?: boolean;
}

export function messageOf({ came, expected }: Problem): string {
  return expected ? `${came} ${expected}` : came;
}
