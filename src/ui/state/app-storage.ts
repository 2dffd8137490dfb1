import type { Device } from '../../device/device.js';
import { targetsAtLeast } from './api-version.js';
import { LocalStorage } from './local-storage.js';

/** The app's one storage, which also answers to the capitalised names of early API versions. */
export class AppStorage extends LocalStorage {
  Has = this.has.bind(this);
  Get = this.get.bind(this);
  Set = this.set.bind(this);
  SetOrCreate = this.setOrCreate.bind(this);
  Delete = this.delete.bind(this);
  Clear = this.clear.bind(this);
  Keys = this.keys.bind(this);
  Size = this.size.bind(this);
  Link = this.link.bind(this);
  Prop = this.prop.bind(this);
  SetAndLink = this.setAndLink.bind(this);
  SetAndProp = this.setAndProp.bind(this);

  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    super();
    this.#device = device;
  }

  /** @internal */
  override get takesNothing(): boolean {
    return targetsAtLeast(this.#device, 12);
  }
}
