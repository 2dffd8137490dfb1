import { isCount, isRecord } from '../../base/guards.js';
import { clearTimeout } from '../../base/time.js';
import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import type { PeerInfo } from '../../network/link.js';
import { parameterError } from '../../platform/parameter-error.js';

const DURATION_MS = 120_000;
const MAX_FOUND = 99;

const FILTER_MAXIMA = {
  availableStatus: 1,
  authenticationStatus: 1,
  authorizationType: 2,
  discoverDistance: 100,
};

/** Checks the arguments of `startDiscovering`, and tells whether they ask for bound devices. */
export function seeksBound(param: unknown, filter: unknown): boolean {
  const call = 'startDiscovering';
  if (!isRecord(param)) throw parameterError(call, '{ discoverTargetType: 1 }', param);
  if ((param.discoverTargetType ?? 1) !== 1) {
    throw parameterError(call, 'a discoverTargetType of 1', param.discoverTargetType);
  }
  if (filter === undefined || filter === null) return false;
  if (!isRecord(filter)) throw parameterError(call, 'an object as its filter', filter);
  for (const [key, most] of Object.entries(FILTER_MAXIMA)) {
    const value = filter[key] ?? 0;
    if (!isCount(value) || value > most) throw parameterError(call, `${key} 0 to ${most}`, value);
  }
  return filter.availableStatus === 1 || filter.authenticationStatus === 1;
}

/** One run of discovery. It reports each device once, those that come within reach later too. */
export class Discovery {
  readonly #found = new Set<string>();
  #end: (() => void) | undefined;

  private constructor(
    private readonly device: Device,
    private readonly bound: boolean,
    private readonly report: (found: PeerInfo) => void,
  ) {
    const timer = device.scheduler.setTimeout(() => this.stop(), DURATION_MS).unref();
    const stopListening = device.host.network.changed.listen(() => this.#look());
    this.#end = () => {
      clearTimeout(timer);
      stopListening();
    };
    this.#look();
    if (!bound && this.#found.size === 0 && device.service(Peers).links().length > 0) {
      device.hints.report(
        'nothing-to-discover',
        'Discovery finds devices that are not bound, and all within reach are bound already. ' +
          'List those with getAvailableDeviceListSync() or the older getTrustedDeviceListSync(), ' +
          'or add a device with bound: false.',
      );
    }
  }

  /** Undefined, with a hint, on a device that is offline. */
  static start(
    device: Device,
    bound: boolean,
    report: (found: PeerInfo) => void,
  ): Discovery | undefined {
    if (device.service(Peers).online) return new Discovery(device, bound, report);
    const hint = 'Discovery failed because this device is offline. Call goOnline() on it.';
    device.hints.report('device-unreachable', hint);
    return undefined;
  }

  get running(): boolean {
    return this.#end !== undefined;
  }

  stop(): void {
    this.#end?.();
    this.#end = undefined;
  }

  #look(): void {
    for (const { peer, bound } of this.device.service(Peers).nearby()) {
      if (bound !== this.bound || this.#found.has(peer.uuid)) continue;
      if (this.#found.size === MAX_FOUND) return;
      this.#found.add(peer.uuid);
      this.report(peer);
    }
  }
}
