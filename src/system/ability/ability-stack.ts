import { Signal } from '../../base/signal.js';
import type { RunningAbility } from './running-ability.js';

/** The abilities that run on a device. */
export class AbilityStack {
  /** The one in front is the last. */
  readonly running: RunningAbility[] = [];
  /** Fires when an ability has started, ended, or moved to or from the foreground. */
  readonly changed = new Signal();
  /** Fires when the last ability has ended, which on a device ends the app's process. */
  readonly emptied = new Signal();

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
