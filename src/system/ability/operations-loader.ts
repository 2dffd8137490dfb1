// Starting, calling and continuing abilities loads on first use: most scripts need only a context.
import type { Device } from '../../device/device.js';
import type { Feature } from '../../device/feature.js';
import type * as operations from './operations.js';

export type Operations = typeof operations;

export const ABILITY_SERVICE = 'abilities';

let loading: Promise<Operations> | undefined;

/** Always the same promise, so that calls take effect in call order. */
const load = (): Promise<Operations> => (loading ??= import('./operations.js'));

export function abilityOperations(device: Device): Promise<Operations> {
  return device.scheduler.outside(load());
}

export const abilities: Feature = {
  peerServices: { [ABILITY_SERVICE]: async () => (await load()).serveAbilities },
};
