import type { Device } from '../device/device.js';
import { type Namespace, openNamespace } from '../system/stand-ins/open-namespace.js';
import { placeholder } from '../system/stand-ins/placeholder.js';
import { findSupplied, type Place, slipAmong } from '../system/stand-ins/registry.js';
import type { PlatformModule, PlatformModules } from '../platform/platform-module.js';

type Table<T> = Readonly<Record<string, T>>;

export interface ModuleTables {
  readonly modules: PlatformModules;
  readonly aliases: Table<string>;
  readonly kits: Table<Table<string>>;
  /** By specifier, for those that have been asked for. */
  readonly places: Map<string, [Place, ...Place[]]>;
}

const lastWord = (specifier: string): string => specifier.slice(specifier.lastIndexOf('.') + 1);

/** Adds the way from each alias, and from each member of a kit, to its module. */
export function moduleTables(modules: PlatformModules): ModuleTables {
  const aliases: Record<string, string> = {};
  const kits: Record<string, Record<string, string>> = {};
  for (const [specifier, { kit, names = [lastWord(specifier)], ...rest }] of Object.entries(
    modules,
  )) {
    for (const alias of rest.aliases ?? []) aliases[alias] = specifier;
    if (kit) for (const name of names) (kits[`@kit.${kit}`] ??= {})[name] = specifier;
  }
  return { modules, aliases, kits, places: new Map() };
}

function instantiate(device: Device, specifier: string, { api, isClass }: PlatformModule): object {
  if (isClass) return Reflect.get(api, lastWord(specifier)) as object;
  const { default: make, ...shared } = api;
  return Object.defineProperties(shared, Object.getOwnPropertyDescriptors(make?.(device) ?? {}));
}

/** One device's instance of each platform module, made on first use. */
export class ModuleCache {
  readonly #exports = new Map<string, Namespace>();

  constructor(
    private readonly device: Device,
    private readonly tables: ModuleTables,
  ) {}

  exportsOf(spelling: string): Namespace {
    const specifier = this.tables.aliases[spelling] ?? spelling;
    let exports = this.#exports.get(specifier);
    if (!exports) {
      exports = this.#create(specifier);
      Object.defineProperty(exports, '__esModule', { value: true });
      this.#exports.set(specifier, exports);
    }
    return exports;
  }

  #create(specifier: string): Namespace {
    const { device, tables } = this;
    const places = tables.places.get(specifier) ?? this.#placesOf(specifier);
    tables.places.set(specifier, places);
    const kit = tables.kits[specifier];
    const descriptor = tables.modules[specifier];
    const own = descriptor && instantiate(device, specifier, descriptor);
    const emulated = kit ? this.#withKitMembers(own ?? {}, kit) : own;
    const exports = openNamespace(device, typeof emulated === 'object' ? emulated : {}, places);
    const standard =
      typeof emulated === 'object' ? exports : (emulated ?? placeholder(device, places[0]));
    return Object.defineProperty(exports, 'default', {
      get: () => (findSupplied(device, places[0]) ?? { value: standard }).value,
      configurable: true,
    });
  }

  /** Getters, so that importing a kit builds only the modules that are used. */
  #withKitMembers(members: object, kit: Table<string>): object {
    for (const [name, specifier] of Object.entries(kit)) {
      const get = (): unknown => this.exportsOf(specifier).default;
      Object.defineProperty(members, name, { get, enumerable: true });
    }
    return members;
  }

  /** Every name under which a user may supply members of a module. */
  #placesOf(specifier: string): [Place, ...Place[]] {
    const { modules, aliases, kits } = this.tables;
    const known = Object.keys({ ...modules, ...aliases, ...kits });
    const namesOf = (table: Table<string>): string[] =>
      Object.keys(table).filter((name) => table[name] === specifier);
    return [
      { specifier, path: [], slip: slipAmong(specifier, known) },
      ...namesOf(aliases).map((alias) => ({ specifier: alias, path: [] })),
      ...Object.entries(kits).flatMap(([kit, members]) =>
        namesOf(members).map((name) => ({ specifier: kit, path: [name] })),
      ),
    ];
  }
}
