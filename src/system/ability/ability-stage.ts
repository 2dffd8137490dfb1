import type { AbilityStageContext } from './ability-stage-context.js';
import type { Want } from './want.js';

/** The base of a module's entry point, which is created before any of its abilities. */
export class AbilityStage {
  /** As on a device, this is set after the constructor has run. */
  declare context: AbilityStageContext;

  onCreate(): void {}
  /** For the launch type `specified`: wants that get the same answer share an instance. */
  onAcceptWant(want: Want): string;
  onAcceptWant(): string {
    return '';
  }
  /** Takes the place of `onAcceptWant` where it is defined. */
  onAcceptWantAsync?(want: Want): Promise<string>;
  onDestroy(): void {}
}
