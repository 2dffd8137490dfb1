import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileNameFor } from '../../../base/file-name.js';
import { listFolder } from '../../../base/files.js';
import type { Device } from '../../../device/device.js';
import type { AppPath, StoreAddress } from './address.js';
import { kvdbOf } from './catalog.js';

/** The backup that a device's system makes. The emulator only keeps its place. */
export const AUTOMATIC_BACKUP = 'autoBackup';

const SUFFIX = '.bak';

/** Leaves room for the suffix and that of a draft, within the 255 bytes of a file name. */
const MAX_NAME_BYTES = 240;

/** `<base>/kvdb/backup/<storeId>`, where a device keeps a store's backups too. */
export class BackupFolder {
  readonly #path: string;

  constructor(
    private readonly device: Device,
    { bundleName, storeId }: StoreAddress,
    private readonly base: AppPath,
  ) {
    const parent = join(kvdbOf(device, base), 'backup');
    // A manager with a bundle name of its own counts as another app.
    const name = bundleName === base.app ? storeId : fileNameFor(`${storeId}@${bundleName}`);
    this.#path = join(parent, distinctName(parent, this.#hostName(name), ''));
  }

  /** Where the backup is or would be. Undefined if no file can have that name. */
  pathOf(name: string): string | undefined {
    if (name.includes('/')) return undefined;
    const stem = this.#hostName(name + SUFFIX).slice(0, -SUFFIX.length);
    if (Buffer.byteLength(stem) > MAX_NAME_BYTES) return undefined;
    return join(this.#path, distinctName(this.#path, stem, SUFFIX));
  }

  /** The names of the files, without the suffix. */
  names(): string[] {
    return this.#files().map((file) => this.device.sandbox.appName(basename(file, SUFFIX)));
  }

  /** The path of the newest backup that is not empty. */
  newest(): string | undefined {
    const files = this.#files().map((path) => ({ path, stats: statSync(path) }));
    const filled = files.filter(({ stats }) => stats.size > 0);
    return filled.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)[0]?.path;
  }

  reserveAutomatic(): void {
    mkdirSync(this.#path, { recursive: true });
    writeFileSync(join(this.#path, AUTOMATIC_BACKUP + SUFFIX), '', { flag: 'a' });
  }

  #files(): string[] {
    const names = listFolder(this.#path).filter((name) => name.endsWith(SUFFIX));
    return names.map((name) => join(this.#path, name));
  }

  #hostName(name: string): string {
    return basename(this.device.sandbox.hostPath(this.base.app, name));
  }
}

/** The name itself, unless a file system that ignores case would take it for another file's. */
function distinctName(folder: string, stem: string, suffix: string): string {
  const name = stem + suffix;
  const substitute = fileNameFor(`${stem}~`) + suffix;
  const present = listFolder(folder);
  if (present.includes(name)) return name;
  const fold = (text: string): string => text.normalize().toLowerCase();
  const isTaken = present.some((other) => other === substitute || fold(other) === fold(name));
  return isTaken ? substitute : name;
}
