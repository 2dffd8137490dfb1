import { describeValue, quote } from '../base/text.js';
import type { Host } from '../device/host.js';
import type { Presence } from '../network/presence.js';

/** Any device that the emulator has met, by its name or networkId. */
export function findDeviceNamed(host: Host, method: string, ref: unknown): Presence {
  const devices = host.network.directory.all();
  if (typeof ref !== 'string') {
    throw new TypeError(`${method} takes devices or their names, not ${describeValue(ref)}.`);
  }
  const found = devices.find(({ info }) => info.name === ref || info.networkId === ref);
  if (found) return found;
  const names = devices.map(({ info }) => quote(info.name)).join(', ') || 'none';
  throw new TypeError(`${method} knows no device ${quote(ref)}. The devices are: ${names}.`);
}
