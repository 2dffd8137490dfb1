import type { AbilityDelegator } from './ability-delegator.js';

export type { AbilityDelegator };

/** What a test run was started with. */
export interface AbilityDelegatorArgs {
  bundleName: string;
  parameters: Record<string, string>;
  testCaseNames: string;
  testRunnerClassName: string;
}

/** Where an ability is in its life cycle. */
export enum AbilityLifecycleState {
  UNINITIALIZED = 0,
  CREATE = 1,
  FOREGROUND = 2,
  BACKGROUND = 3,
  DESTROY = 4,
}
