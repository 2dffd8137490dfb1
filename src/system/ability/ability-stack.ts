import { Signal } from '../../base/signal.js';
import type { RunningAbility } from './running-ability.js';
import type { UIAbility } from './ui-ability.js';

export type Step = Exclude<Extract<keyof UIAbility, `on${string}`>, 'onBackPressed'>;

/** The abilities that run on a device. */
export class AbilityStack {
  /** The one in front is the last. */
  readonly running: RunningAbility[] = [];
  /** Whether a module's startup tasks or stage run, ahead of its first ability. */
  isPreparing = false;
  /** Fires when an ability has started, ended, or moved to or from the foreground. */
  readonly changed = new Signal();
  /** Fires when the last ability has ended, which on a device ends the app's process. */
  readonly emptied = new Signal();
  /** Fires after each callback of an ability's life cycle, with its name, such as `onCreate`. */
  readonly stepped = new Signal<{ readonly ability: UIAbility; readonly step: Step }>();

  get front(): RunningAbility | undefined {
    return this.running.at(-1);
  }

  place(ability: RunningAbility, where: 'front' | 'back'): void {
    this.remove(ability);
    if (where === 'front') this.running.push(ability);
    else this.running.unshift(ability);
  }

  remove(ability: RunningAbility): void {
    const index = this.running.indexOf(ability);
    if (index !== -1) this.running.splice(index, 1);
  }
}
