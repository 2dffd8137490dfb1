import type { Device } from '../device/device.js';
import type { DeviceType } from '../device/identity.js';
import { abilityContextOf, type UIAbilityContext } from '../platform/ability/context.js';
import { requireModule } from '../platform/modules.js';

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
  require(specifier: string): Record<string, unknown> {
    return requireModule(this.#device, specifier);
  }
}
