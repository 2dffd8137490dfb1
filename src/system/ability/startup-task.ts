import type { AbilityStageContext } from './ability-stage-context.js';

/** The base of a task that a module's `appStartup` profile runs before its AbilityStage. */
export class StartupTask {
  init(context: AbilityStageContext): Promise<unknown>;
  init(): Promise<unknown> {
    return Promise.resolve();
  }
  onDependencyCompleted?(dependency: string, result: unknown): void;
}
