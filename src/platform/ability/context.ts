import type { Device } from '../../device/device.js';
import { registerContext } from '../common/context-owner.js';

/** What every context has. */
export interface BaseContext {
  stageMode: boolean;
}

/** The context of a UIAbility in the Stage model. */
export class UIAbilityContext implements BaseContext {
  stageMode = true;
  area = 1;
  readonly databaseDir = '/data/storage/el2/database/entry';
  readonly preferencesDir = '/data/storage/el2/base/haps/entry/preferences';

  /** @internal */
  constructor(device: Device) {
    const { databaseDir, preferencesDir } = this;
    const { bundleName } = device.host.settings;
    registerContext(this, () => ({ device, bundleName, databaseDir, preferencesDir }));
  }
}

/** @internal The context of the device's app. */
export function abilityContextOf(device: Device): UIAbilityContext {
  return device.service(UIAbilityContext);
}
