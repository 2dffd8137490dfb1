import { Signal } from '../base/signal.js';
import type { Device } from './device.js';

export const DISTRIBUTED_DATASYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';

/** A `revoked` permission is granted again when the app asks for it; a `denied` one is not. */
export type PermissionState = 'granted' | 'revoked' | 'denied';

export function isPermissionName(value: unknown): value is string {
  return typeof value === 'string' && /^\w+(\.\w+)+$/.test(value);
}

const CONTINUATION_GRACE_MS = 15_000;

/** The permissions that only the user can grant. The system grants the others at installation. */
const NEEDS_CONSENT = new Set(
  `ACCESS_BLUETOOTH ACCESS_NEARLINK ACTIVITY_MOTION APPROXIMATELY_LOCATION APP_TRACKING_CONSENT
  CAMERA CUSTOM_SCREEN_CAPTURE CUSTOM_SCREEN_RECORDING DISTRIBUTED_DATASYNC LOCATION
  LOCATION_IN_BACKGROUND MEDIA_LOCATION MICROPHONE READ_AUDIO READ_CALENDAR READ_CONTACTS
  READ_HEALTH_DATA READ_IMAGEVIDEO READ_MEDIA READ_PASTEBOARD READ_WRITE_DESKTOP_DIRECTORY
  READ_WRITE_DOCUMENTS_DIRECTORY READ_WRITE_DOWNLOAD_DIRECTORY WRITE_AUDIO WRITE_CALENDAR
  WRITE_CONTACTS WRITE_IMAGEVIDEO WRITE_MEDIA`
    .split(/\s+/)
    .map((name) => `ohos.permission.${name}`),
);

/** What a device's permissions follow from. It outlives a restart. */
export class Grants {
  /** Undefined without a project, where every permission starts out granted. */
  declares: ((permission: string) => boolean) | undefined;
  /** For code that runs without the ability that would ask: a test suite, or a file that is loaded. */
  presumesConsent = false;
  /** What a test has decided. */
  readonly chosen = new Map<string, PermissionState>();
  /** What the user agreed to when the app asked. */
  readonly agreed = new Set<string>();
}

/** What the app on a device may do. */
export class Permissions {
  /** Fires with the name of a permission that the app has gained or lost. */
  readonly changed = new Signal<string>();
  readonly #grants: Grants;
  #continuedAt = -Infinity;

  constructor(private readonly device: Device) {
    this.#grants = device.kept(Grants);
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

  stateOf(permission: string): PermissionState | 'undeclared' {
    const { declares, presumesConsent, chosen, agreed } = this.#grants;
    const choice = chosen.get(permission);
    if (choice && choice !== 'revoked') return choice;
    if (declares?.(permission) === false) return 'undeclared';
    const mustAsk = choice ?? (declares && !presumesConsent && NEEDS_CONSENT.has(permission));
    return mustAsk && !agreed.has(permission) ? 'revoked' : 'granted';
  }

  set(permission: string, state: PermissionState): void {
    this.#change(permission, ({ chosen, agreed }) => {
      chosen.set(permission, state);
      agreed.delete(permission);
    });
  }

  /** Asks the device's user, who agrees to all that is declared and not denied. */
  request(permission: string): boolean {
    if (this.stateOf(permission) === 'revoked')
      this.#change(permission, ({ agreed }) => agreed.add(permission));
    if (!isPermissionName(permission) || this.has(permission)) return this.has(permission);
    this.device.hints.report('permission-missing', this.whyMissing(permission));
    return false;
  }

  /** The cause and the remedy, for a hint about a permission that the app lacks. */
  whyMissing(permission: string): string {
    const state = this.stateOf(permission);
    if (state === 'undeclared')
      return `No module.json5 lists ${permission} under requestPermissions.`;
    if (state === 'denied')
      return `${permission} is denied on this device. Call grantPermission() on the emulated device.`;
    return this.#grants.chosen.has(permission)
      ? `${permission} was revoked on this device. Ask for it with requestPermissionsFromUser().`
      : `${permission} needs the user's consent, and the app has not asked for it. Await ` +
          'requestPermissionsFromUser() first. A test can call grantPermission() on the emulated device.';
  }

  #change(permission: string, change: (grants: Grants) => unknown): void {
    const had = this.has(permission);
    change(this.#grants);
    if (had !== this.has(permission)) this.changed.emit(permission);
  }
}
