// Starting, calling and continuing abilities loads on first use: most scripts need only a context.
import type { Feature } from '../../device/feature.js';
import type * as operations from './operations.js';

export type Operations = typeof operations;

export const ABILITY_SERVICE = 'abilities';

let loading: Promise<Operations> | undefined;

/** Always the same promise, so that calls take effect in call order. */
export function abilityOperations(): Promise<Operations> {
  return (loading ??= import('./operations.js'));
}

export const abilities: Feature = {
  peerServices: { [ABILITY_SERVICE]: async () => (await abilityOperations()).serveAbilities },
};
