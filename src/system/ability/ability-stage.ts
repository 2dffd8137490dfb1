import type { AbilityStageContext } from './ability-stage-context.js';

/** The base of a module's entry point, which is created before any of its abilities. */
export class AbilityStage {
  /** As on a device, this is set after the constructor has run. */
  declare context: AbilityStageContext;

  onCreate(): void {}
  onDestroy(): void {}
}
