import { CallSite } from '../base/call-site.js';
import type { Device } from '../device/device.js';

/** How many calls of one method, made at once, each get a site of their own. */
const BURST = 128;
/** After that, one call in so long does. A site takes up to 40 µs, so they cost 0.5% at most. */
const REFILL_MS = 8;

/** The sites of the calls of one method that are still under way when they return to the app. */
export class MethodSites {
  latest: CallSite | undefined;
  #allowance = BURST;
  #refilledAt: number;

  constructor(private readonly device: Device) {
    this.#refilledAt = device.scheduler.steadyClock();
  }

  /** False if `latest` is still that of an earlier call. */
  capture(): boolean {
    if (this.#allowance === 0) this.#refill();
    if (this.#allowance === 0) return false;
    if (!this.device.host.simulation) this.#allowance--;
    this.latest = new CallSite();
    return true;
  }

  #refill(): void {
    const now = this.device.scheduler.steadyClock();
    this.#allowance = Math.min(BURST, Math.floor((now - this.#refilledAt) / REFILL_MS));
    if (this.#allowance > 0) this.#refilledAt = now;
  }
}

/** One device's sites, by the label of the method. Under `simulate` each call has its own. */
export class CallSites {
  readonly #byLabel = new Map<string, MethodSites>();

  constructor(private readonly device: Device) {}

  of(label: string): MethodSites {
    let sites = this.#byLabel.get(label);
    if (!sites) this.#byLabel.set(label, (sites = new MethodSites(this.device)));
    return sites;
  }
}

/** For what the app does outside a pending call. Undefined for some of a long burst. */
export function sampledSite(device: Device, label: string): CallSite | undefined {
  const sites = device.service(CallSites).of(label);
  return sites.capture() ? sites.latest : undefined;
}
