import type { Device } from '../device/device.js';

/** Makes the members of a module that act on one device. */
export type MakeMembers<Members = object> = (device: Device) => Members;

/**
 * Describes one platform module. Its import, its place in its kit and its declarations all follow
 * from this. Nothing of a module is made before a device first uses it.
 */
export interface PlatformModule {
  /**
   * The file that is the module. What it exports by name, types too, is the same on every device.
   * Its default export, if it has one, makes the other members. Taken from an `on-first-use.ts`,
   * it is not even read before that.
   */
  readonly api: object & { readonly default?: MakeMembers };
  /** The module is the one class of `api` that the specifier ends with. */
  readonly isClass?: true;
  /** Its other specifiers. */
  readonly aliases?: readonly string[];
  /** `'ArkData'` for `@kit.ArkData`. */
  readonly kit?: string;
  /** What the kit calls it, if not by the last word of the specifier. */
  readonly names?: readonly string[];
  /** The types of the module that the kit exports by their own names too. */
  readonly kitTypes?: readonly string[];
}

/** By specifier. Under a kit's specifier stand those of its members that are no module. */
export type PlatformModules = Readonly<Record<string, PlatformModule>>;

/** The default export of a module's file. The members' declarations are inferred from it. */
export function perDevice<Members extends object>(
  make: MakeMembers<Members>,
): MakeMembers<Members> {
  return make;
}
