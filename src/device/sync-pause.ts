import type { IdleLimits } from '../base/activity.js';
import type { Device } from './device.js';

/** Limited, because an app may never be idle. */
export const WAIT_FOR_CALLS: IdleLimits = { stallMs: 1000, totalMs: 2000 };
/** After this, cutting the links is quicker than waiting for what is on them. */
const WAIT_FOR_FRAMES: IdleLimits = { stallMs: 250, totalMs: 500 };

/** Runs `work` while no store of these devices' emulator syncs, and nothing is on its way to them. */
export async function withSyncPaused(
  devices: readonly Device[],
  work: () => Promise<void>,
): Promise<void> {
  const host = devices[0]?.host;
  if (!host) return work();
  const { activity, network } = host;
  host.syncPaused = true;
  try {
    if (!(await activity.idle(WAIT_FOR_FRAMES))) {
      for (const { identity } of devices) {
        const member = network.enrol(identity);
        for (const { peer } of member.links()) network.cut(member, peer.uuid);
      }
      await activity.idle(WAIT_FOR_CALLS);
    }
    await work();
  } finally {
    host.syncPaused = false;
    host.syncResumed.emit();
  }
}
