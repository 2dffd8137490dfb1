import { Signal } from '../base/signal.js';
import type { Device } from './device.js';

export const DISTRIBUTED_DATASYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';

/** A `revoked` permission is granted again when the app asks for it; a `denied` one is not. */
export type PermissionState = 'granted' | 'revoked' | 'denied';

export function isPermissionName(value: unknown): value is string {
  return typeof value === 'string' && /^\w+(\.\w+)+$/.test(value);
}

const CONTINUATION_GRACE_MS = 15_000;

/** A restart must not undo these. */
class Choices {
  readonly states = new Map<string, PermissionState>();
}

/** What the user of a device has allowed its app. Everything is granted until said otherwise. */
export class Permissions {
  /** Fires with the name of a permission that the app has gained or lost. */
  readonly changed = new Signal<string>();
  readonly #states: Map<string, PermissionState>;
  #continuedAt = -Infinity;

  constructor(private readonly device: Device) {
    this.#states = device.kept(Choices).states;
  }

  has(permission: string): boolean {
    return isPermissionName(permission) && this.stateOf(permission) === 'granted';
  }

  continuationBegan(): void {
    this.#continuedAt = this.device.scheduler.steadyClock();
  }

  /** Just after a continuation has begun, a data object needs no permission. */
  get isContinuing(): boolean {
    return this.device.scheduler.steadyClock() - this.#continuedAt < CONTINUATION_GRACE_MS;
  }

  stateOf(permission: string): PermissionState {
    return this.#states.get(permission) ?? 'granted';
  }

  set(permission: string, state: PermissionState): void {
    const had = this.has(permission);
    this.#states.set(permission, state);
    if (had !== this.has(permission)) this.changed.emit(permission);
  }

  /** Asks the device's user, who agrees to all but what is denied. */
  request(permission: string): boolean {
    if (this.stateOf(permission) !== 'denied') this.set(permission, 'granted');
    else this.device.hints.report('permission-missing', this.whyMissing(permission));
    return this.has(permission);
  }

  /** The cause and the remedy, for a hint about a permission that the app lacks. */
  whyMissing(permission: string): string {
    return this.stateOf(permission) === 'denied'
      ? `${permission} is denied on this device. Call grantPermission() on the emulated device.`
      : `${permission} was revoked on this device. Ask for it with requestPermissionsFromUser().`;
  }
}
