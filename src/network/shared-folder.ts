import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atExit } from '../base/at-exit.js';
import { decodeText } from '../base/decode-text.js';
import { errorCode } from '../base/errors.js';
import { listFolder } from '../base/files.js';
import { isSameProcess, startTimeOf } from '../base/processes.js';

/** Another emulator that uses the same data folder. */
export interface Neighbour {
  readonly station: string;
  /** On loopback. */
  readonly port: number;
  isRunning(): boolean;
}

const ENTRY = /^(\d+)-(\d+)-(\d{1,5})-([0-9a-f]{32})$/;

/** How emulators with one data folder find and trust each other. */
export class SharedFolder {
  readonly #folder: string;
  readonly #stations: string;

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'network');
    this.#stations = join(this.#folder, 'stations');
  }

  /** The folder's secret, made by whoever asks first. */
  secret(): string {
    const path = join(this.#folder, 'secret');
    if (!existsSync(path)) {
      mkdirSync(this.#folder, { recursive: true });
      createOnce(path, `${randomBytes(32).toString('hex')}\n`);
    }
    const secret = decodeText(readFileSync(path), path).trim();
    if (secret === '') throw new Error(`${path} is empty. Delete it, and a new one is made.`);
    return secret;
  }

  /**
   * Leaves an entry and returns the function that removes it. An entry is an empty file whose name
   * says it all, so none is ever half written.
   */
  announce(station: string, port: number): () => void {
    const name = [process.pid, startTimeOf(process.pid), port, station].join('-');
    const path = join(this.#stations, name);
    mkdirSync(this.#stations, { recursive: true });
    writeFileSync(path, '');
    return atExit(() => rmSync(path, { force: true }));
  }

  /** The emulators that have announced themselves. The entries of dead processes are removed. */
  neighbours(): Neighbour[] {
    return listFolder(this.#stations).flatMap((name) => {
      const [, pid, startTime, port, station] = ENTRY.exec(name) ?? [];
      if (startTime === undefined || station === undefined) return [];
      const path = join(this.#stations, name);
      const isRunning = (): boolean => existsSync(path) && isSameProcess(Number(pid), startTime);
      if (isRunning()) return { station, port: Number(port), isRunning };
      rmSync(path, { force: true });
      return [];
    });
  }
}

/** Of several processes that try at once one wins, and none sees the file without its content. */
function createOnce(path: string, content: string): void {
  const options = { mode: 0o600, flag: 'wx' };
  const draft = `${path}.${randomBytes(8).toString('hex')}.tmp`;
  writeFileSync(draft, content, options);
  try {
    linkSync(draft, path);
  } catch (error) {
    // FAT and some network drives have no hard links.
    if (errorCode(error) !== 'EEXIST' && !existsSync(path)) writeFileSync(path, content, options);
  } finally {
    rmSync(draft, { force: true });
  }
}
