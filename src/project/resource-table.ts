import { join, parse } from 'node:path';
import { isRecord } from '../base/guards.js';
import { Config } from './config-file.js';
import { isFile, isFolder, namesIn } from './find-file.js';
import { packagesOf } from './oh-packages.js';
import type { ProjectModule } from './project.js';
import { type ResourceChoice, suitability } from './qualifiers.js';

/** One definition of a resource: the `value` of an element, or the path of a file. */
interface Definition {
  readonly value: unknown;
  /** The `resources` folder that it is in. */
  readonly origin: string;
  /** The folder within that, such as `base` or `zh_CN`. */
  readonly variant: string;
}

/** Where the platform's compiler starts counting. */
const FIRST_ID = 0x0100_0000;

const FILE_FOLDERS = ['rawfile', 'resfile'];

/** A project's resources, by keys such as `string.title`. They are read on first use. */
export class ResourceTable {
  #read: { definitions: Map<string, Definition[]>; keys: string[] } | undefined;
  #installed: ReturnType<typeof packagesOf> | undefined;

  constructor(
    private readonly root: string | undefined,
    private readonly modules: readonly ProjectModule[],
  ) {}

  get keys(): readonly string[] {
    return this.#contents.keys;
  }

  /** Whether a package that is not installed may hold more resources. */
  get incomplete(): boolean {
    return this.#packages.incomplete;
  }

  get hasDark(): boolean {
    const all = [...this.#contents.definitions.values()].flat();
    return all.some(({ variant }) => variant.split('-').includes('dark'));
  }

  /** The same on every device, since apps send ids to each other. */
  idOf(key: string): number | undefined {
    const index = this.keys.indexOf(key);
    return index < 0 ? undefined : FIRST_ID + index;
  }

  keyOf(id: number): string | undefined {
    return this.keys[id - FIRST_ID];
  }

  /** What code in the module `moduleName` gets for `key` on a device. */
  find(key: string, moduleName: string, choice: ResourceChoice): unknown {
    const origins = this.#originsFor(moduleName);
    const definitions = this.#contents.definitions.get(key) ?? [];
    const rank = ({ origin, variant }: Definition): number =>
      (suitability(variant, choice) ?? -1) * origins.length - origins.indexOf(origin);
    const seen = definitions.filter(({ origin }) => !this.#isHidden(origin, moduleName));
    return (seen.length > 0 ? seen : definitions).toSorted((a, b) => rank(b) - rank(a))[0]?.value;
  }

  /** The `rawfile` or `resfile` folders that a module sees as one. An earlier one wins. */
  fileFolders(kind: 'rawfile' | 'resfile', moduleName: string): string[] {
    return this.#originsFor(moduleName)
      .filter((origin) => !this.#isHidden(origin, moduleName))
      .map((origin) => join(origin, kind))
      .filter(isFolder);
  }

  /** As in a build: AppScope wins over the module, and the module over its libraries. */
  #originsFor(moduleName: string): string[] {
    const own = this.modules.filter(({ name }) => name === moduleName).map(resourcesOf);
    const shared = this.root ? [join(this.root, 'AppScope', 'resources')] : [];
    return [...new Set([...shared, ...own, ...this.#allOrigins])];
  }

  /** A HAR's resources are merged into its user's. Those of other modules stay apart. */
  #isHidden(origin: string, moduleName: string): boolean {
    const owner = this.modules.find((module) => resourcesOf(module) === origin);
    if (!owner || owner.type === 'har' || owner.name === moduleName) return false;
    const user = this.modules.find(({ name }) => name === moduleName);
    return !(user?.isTest && user.folder === owner.folder);
  }

  get #allOrigins(): string[] {
    const packaged = this.#packages.roots.map((root) => join(root, 'src', 'main', 'resources'));
    return [...this.modules.map(resourcesOf), ...packaged];
  }

  get #packages(): ReturnType<typeof packagesOf> {
    const folders = this.modules.map(({ folder }) => folder).concat(this.root ?? []);
    return (this.#installed ??= packagesOf(folders));
  }

  get #contents(): { definitions: Map<string, Definition[]>; keys: string[] } {
    if (this.#read) return this.#read;
    const definitions = new Map<string, Definition[]>();
    for (const origin of this.#originsFor('')) {
      for (const variant of namesIn(origin).filter((name) => !FILE_FOLDERS.includes(name))) {
        for (const [key, value] of entriesIn(join(origin, variant))) {
          definitions.set(key, [...(definitions.get(key) ?? []), { value, origin, variant }]);
        }
      }
    }
    return (this.#read = { definitions, keys: [...definitions.keys()].sort() });
  }
}

function resourcesOf({ sourceFolder }: ProjectModule): string {
  return join(sourceFolder, 'resources');
}

function* entriesIn(folder: string): Generator<[key: string, value: unknown]> {
  for (const kind of ['media', 'profile']) {
    for (const file of filesIn(join(folder, kind))) yield [`${kind}.${parse(file).name}`, file];
  }
  for (const file of filesIn(join(folder, 'element')).filter((path) => path.endsWith('.json'))) {
    const config = Config.read(file);
    for (const kind of isRecord(config.value) ? Object.keys(config.value) : []) {
      for (const element of config.list(kind)) {
        const name = element.text('name');
        if (name) yield [`${kind}.${name}`, element.at('value').value];
      }
    }
  }
}

/** Without hidden files, such as those that macOS adds. */
function filesIn(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(folder, name))
    .filter(isFile);
}
