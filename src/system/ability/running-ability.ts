import type { UIAbility } from './ui-ability.js';

/** The ability that was last launched on a device. */
export class RunningAbility {
  ability: UIAbility | undefined;
  terminate: (() => Promise<void>) | undefined;
}
