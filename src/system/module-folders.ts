import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../base/decode-text.js';
import { listFolder, writeFileAtomic } from '../base/files.js';
import { isRecord, isString } from '../base/guards.js';
import { isTransient } from '../base/transient.js';
import type { Device } from '../device/device.js';

/** The name of the one module of an app that has no project, as in a new DevEco project. */
export const DEFAULT_MODULE_NAME = 'entry';

/** The folders that hold one folder for each module. */
const PARENTS = [1, 2, 3, 4, 5].flatMap((area) =>
  ['base/haps', 'database'].map((parent) => `/data/storage/el${area}/${parent}`),
);

/** Names each module's folders in the sandbox, and migrates data that was stored under `entry`. */
export class ModuleFolders {
  #isEntryInUse = false;
  #borrower: string | undefined;

  constructor(private readonly device: Device) {}

  nameOf(moduleName: string): string {
    this.#isEntryInUse ||= moduleName === DEFAULT_MODULE_NAME;
    return moduleName === this.#borrower ? DEFAULT_MODULE_NAME : moduleName;
  }

  /** For the main module of a project that has none named `entry`. It never replaces data. */
  handEntryTo(moduleName: string): void {
    const { unseenFolder, sandbox } = this.device;
    const mayBeOpen = sandbox.wasUsed;
    if (!this.#isEntryInUse && !mayBeOpen && isTransient(unseenFolder)) return;
    const unfinished = join(this.device.folder, 'moving-entry');
    if (!existsSync(unfinished)) {
      if (this.#holdsFiles(moduleName)) return;
      if (!this.#isEntryInUse && !this.#holdsFiles(DEFAULT_MODULE_NAME)) return;
      // Open files cannot move, and a context that was made before the project was known keeps its paths.
      if (this.#isEntryInUse || mayBeOpen) return void (this.#borrower = moduleName);
      writeFileAtomic(unfinished, '');
    }
    for (const parent of PARENTS) {
      const [from, to] = [DEFAULT_MODULE_NAME, moduleName].map((name) => this.#path(parent, name));
      if (!holdsFiles(from!) || holdsFiles(to!)) continue;
      rmSync(to!, { recursive: true, force: true });
      renameSync(from!, to!);
    }
    moveInCatalogs(this.device, moduleName);
    rmSync(unfinished);
    this.device.hints.report(
      'module-data-moved',
      `The app's data has moved from the folders named ${DEFAULT_MODULE_NAME} to those of its module, ${moduleName}.`,
    );
  }

  #holdsFiles(name: string): boolean {
    return PARENTS.some((parent) => holdsFiles(this.#path(parent, name)));
  }

  #path(parent: string, name: string): string {
    return this.device.sandbox.hostPath(this.device.bundleName, `${parent}/${name}`);
  }
}

function holdsFiles(folder: string): boolean {
  return (
    existsSync(folder) &&
    readdirSync(folder, { recursive: true, withFileTypes: true }).some((entry) => entry.isFile())
  );
}

/** Rewrites the files that keep an app's paths. Doing so twice is harmless. */
function moveInCatalogs({ folder, bundleName }: Device, moduleName: string): void {
  const inEntry = new RegExp(`^(${PARENTS.join('|')})/${DEFAULT_MODULE_NAME}(?=/|$)`);
  const moved = (path: string): string => path.replace(inEntry, (_, up) => `${up}/${moduleName}`);
  const move = (_: string, value: unknown): unknown => {
    if (Array.isArray(value) && value[0] === bundleName) return value.with(1, moved(`${value[1]}`));
    if (!isRecord(value) || !isString(value.path)) return value;
    const isOurs = (value.app ?? value.bundleName) === bundleName;
    return isOurs ? { ...value, path: moved(value.path) } : value;
  };
  const inside = (name: string): string[] =>
    listFolder(join(folder, name)).map((entry) => join(folder, name, entry));
  const namedByContent = inside('preferences-elsewhere');
  const rootDirs = inside('kv').map((app) => join(app, 'root-dirs.json'));
  for (const file of [join(folder, 'relational', 'catalog.json'), ...rootDirs, ...namedByContent]) {
    let text: string;
    try {
      text = JSON.stringify(JSON.parse(decodeText(readFileSync(file), file), move));
    } catch {
      // It is absent, or damaged, which its own reader reports.
      continue;
    }
    const target = namedByContent.includes(file)
      ? join(dirname(file), createHash('sha1').update(text).digest('hex'))
      : file;
    writeFileAtomic(target, text);
    if (target !== file) rmSync(file);
  }
}
