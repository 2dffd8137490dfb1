import type { Device } from '../device/device.js';
import type { DeviceType } from '../device/identity.js';
import { DISTRIBUTED_DATASYNC } from '../device/permissions.js';
import type { Traffic } from '../network/member.js';
import { abilityContextOf, type UIAbilityContext } from '../platform/ability/context.js';
import { type ModuleExports, requireModule } from '../platform/modules.js';
import { registerStandInOn } from '../platform/stand-ins/registry.js';
import { DeviceSwitches } from './device-switches.js';

/** A simulated device, as `emulator.addDevice` returns it. */
export class EmulatedDevice {
  readonly #device: Device;
  readonly #switches: DeviceSwitches;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    this.#switches = new DeviceSwitches(device);
  }

  /** @internal The device behind a handle. */
  static unwrap(handle: EmulatedDevice): Device {
    return handle.#device;
  }

  get name(): string {
    return this.#device.name;
  }

  get type(): DeviceType {
    return this.#device.identity.type;
  }

  get securityLevel(): number {
    return this.#device.identity.securityLevel;
  }

  /** The id by which apps on other devices name this one, as in `sync([networkId], mode)`. */
  get networkId(): string {
    return this.#device.identity.networkId;
  }

  /** False between `goOffline()` and `goOnline()`. */
  get online(): boolean {
    return this.#switches.member.presence.online;
  }

  /** What the device has sent to its peers since it was added. */
  get traffic(): Traffic {
    return { ...this.#switches.member.sent };
  }

  /** The context of the app on this device. It tells the data modules which device is meant. */
  get context(): UIAbilityContext {
    return abilityContextOf(this.#device);
  }

  /** A platform module, such as `@kit.ArkData`, bound to this device. */
  require<S extends string>(specifier: S): ModuleExports<S> {
    return requireModule(this.#device, specifier) as ModuleExports<S>;
  }

  /** Like `registerStandIn`, for this device alone. It outlives a restart. */
  standIn(specifier: string, members: object): () => void {
    return registerStandInOn(this.#device, specifier, members);
  }

  /** Takes the device off the network. Resolves once its peers have seen it go. */
  goOffline(): Promise<void> {
    return this.#switches.setOnline(false);
  }

  /** Resolves once the device is linked again with every peer within reach. */
  goOnline(): Promise<void> {
    return this.#switches.setOnline(true);
  }

  /**
   * Switches the device off and on. Its data, ids, permissions and place in the network stay;
   * loaded modules, open stores and listeners do not.
   */
  restart(): Promise<void> {
    return this.#switches.restart();
  }

  /** Gives the app a permission back. Every permission starts out granted. */
  grantPermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'granted');
  }

  /** Takes a permission away until the app asks for it with `requestPermissionsFromUser`. */
  revokePermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'revoked');
  }

  /** Takes a permission away, and refuses it when the app asks. */
  denyPermission(permission: string = DISTRIBUTED_DATASYNC): void {
    this.#switches.setPermission(permission, 'denied');
  }
}
