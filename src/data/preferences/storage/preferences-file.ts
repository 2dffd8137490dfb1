import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  describeCaseClash,
  isPresent,
  kindOf,
  listFolder,
  namesakeOf,
  readFileIfPresent,
  removeFile,
  renamePath,
  writeFileAtomic,
} from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import { transientFolderOf } from '../../../base/transient.js';
import { StorageError } from '../../../replica/storage-error.js';
import { type Decoded, decodePreferences } from './decode.js';
import { encodePreferences } from './encode.js';
import type { Precision } from './numbers.js';
import type { Entries, Preference } from './values.js';

/** Hears of a file that was not as it should be, and of what was done about it. */
export type Reporter = (kind: 'unreadable' | 'restored' | 'repeated-key', message: string) => void;

/** What a save leaves behind if its process is killed. */
const DRAFT = /^\.draft-\d+\.\d+\.tmp$/;

/** What a device, or this class, keeps beside a preferences file. */
const COMPANION = /\.(bak|broken(\.\d+)?|lock|objectFlag|db(\.[a-z.]+)?)$/;

/** The entries of the file at `path`, if there is one. Changes nothing on disk. */
export function readPreferencesFile(path: string): Decoded | undefined {
  checkOwnFile(path);
  const bytes = readFileIfPresent(path);
  return bytes && decodePreferences(bytes, path);
}

/** Tells a store's own file from the others in a preferences folder. */
export function isPreferencesFile(path: string): boolean {
  if (basename(path) === '.DS_Store' || DRAFT.test(basename(path))) return false;
  if (kindOf(path) !== 'file') return false;
  // An app may give its store a name such as `settings.db`, so the content decides.
  return !COMPANION.test(path) || !(tryToRead(path) instanceof StorageError);
}

/** One preferences file on this machine. It never replaces content that it cannot read. */
export class PreferencesFile {
  /** The state of the file when it was last read or written. */
  #known: string | undefined;

  constructor(
    readonly path: string,
    private readonly report: Reporter,
  ) {}

  /** Whether a device has left a GSKV database under this name. */
  get hasGskvDatabase(): boolean {
    return isPresent(`${this.path}.db`);
  }

  /** The stored entries; failing that, those of a device's `.bak` file; failing that, none. */
  load(): Map<string, Preference> {
    this.#sweepDrafts();
    const decoded = this.#readOrSetAside() ?? this.#restoreBackup();
    this.#known = this.#state();
    for (const key of decoded?.repeatedKeys ?? []) {
      this.report(
        'repeated-key',
        `${this.path} has the key ${quote(key)} more than once. The first counts, as on a ` +
          'device, and the next flush drops the others.',
      );
    }
    return decoded?.entries ?? new Map<string, Preference>();
  }

  /** Replaces the file. A crash leaves the old content or the new, whole. */
  save(entries: Entries, precision: Precision): void {
    checkOwnFile(this.path);
    // Someone may have edited it since.
    if (this.#state() !== this.#known) this.#readOrSetAside();
    writeFileAtomic(this.path, encodePreferences(entries, precision));
    this.#known = this.#state();
  }

  /** Deletes the file and its companions, except what was set aside. */
  remove(): void {
    checkOwnFile(this.path);
    this.#sweepDrafts();
    this.#removeBeside(
      (name) => name.replace(/\.(bak|lock|objectFlag)$/, '') === basename(this.path),
    );
    removeFile(this.path);
  }

  /** A device belongs to one thread and a save never pauses, so any draft is a killed process's. */
  #sweepDrafts(): void {
    try {
      this.#removeBeside((name) => DRAFT.test(name));
    } catch {
      // A folder that cannot be changed can still be read.
    }
  }

  #removeBeside(isMeant: (name: string) => boolean): void {
    const folder = dirname(this.path);
    for (const name of listFolder(folder).filter(isMeant)) removeFile(join(folder, name));
  }

  #readOrSetAside(): Decoded | undefined {
    const outcome = tryToRead(this.path);
    if (!(outcome instanceof StorageError)) return outcome;
    let aside = `${this.path}.broken`;
    for (let count = 2; isPresent(aside); count++) aside = `${this.path}.broken.${count}`;
    renamePath(this.path, aside);
    this.report(
      'unreadable',
      `${outcome.message} It was renamed to ${basename(aside)} and the store goes on without ` +
        'it. To get its entries back, correct it and, while the app is not running, copy them into ' +
        'the file that the app has saved since; if there is none, give it its old name.',
    );
    return undefined;
  }

  #restoreBackup(): Decoded | undefined {
    const backup = `${this.path}.bak`;
    // The longest names leave no room for a suffix, and reading such a path is an error.
    const outcome = isPresent(backup) ? tryToRead(backup) : undefined;
    if (!outcome) return undefined;
    if (outcome instanceof StorageError) {
      this.report('unreadable', `${outcome.message} It is left as it is; the store opens empty.`);
      return undefined;
    }
    renamePath(backup, this.path);
    this.report('restored', `${this.path} was restored from ${basename(backup)}, as on a device.`);
    return outcome;
  }

  #state(): string | undefined {
    // Nobody else can change a file that waits in memory.
    if (transientFolderOf(this.path)?.keeps(this.path)) return 'in memory';
    const stats = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  }
}

function checkOwnFile(path: string): void {
  const namesake = namesakeOf(path);
  if (namesake !== undefined) throw new Error(describeCaseClash(path, namesake));
}

/** Returns the error of damaged content. An error of the disk says nothing of it, and is thrown. */
function tryToRead(path: string): Decoded | StorageError | undefined {
  try {
    return readPreferencesFile(path);
  } catch (error) {
    if (error instanceof StorageError) return error;
    throw error;
  }
}
