import type { Device } from '../device/device.js';
import type { DeviceType } from '../device/identity.js';
import { abilityContextOf, type UIAbilityContext } from '../platform/ability/context.js';
import { type ModuleExports, requireModule } from '../platform/modules.js';
import { registerStandInOn } from '../platform/stand-ins/registry.js';

/** A simulated device, as `emulator.addDevice` returns it. */
export class EmulatedDevice {
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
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
}
