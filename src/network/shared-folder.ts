import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { leaveClaim, liveClaims } from '../base/claims.js';
import { decodeText } from '../base/decode-text.js';
import { errorCode } from '../base/errors.js';
import { removePath } from '../base/files.js';
import { onceSeen } from '../base/transient.js';

/** Another emulator that uses the same data folder. */
export interface Neighbour {
  readonly station: string;
  /** On loopback. */
  readonly port: number;
  isRunning(): boolean;
}

const ENTRY = /^(\d{1,5})-([0-9a-f]{32})$/;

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
      const own = randomBytes(32).toString('hex');
      let isStored = false;
      onceSeen(path, () => {
        mkdirSync(this.#folder, { recursive: true });
        createOnce(path, `${own}\n`);
        isStored = true;
      });
      if (!isStored) return own;
    }
    const secret = decodeText(readFileSync(path), path).trim();
    if (secret === '') throw new Error(`${path} is empty. Delete it, and a new one is made.`);
    return secret;
  }

  /** Leaves an entry and returns the function that removes it. */
  announce(station: string, port: number): () => void {
    return leaveClaim(this.#stations, `${port}-${station}`);
  }

  /** The emulators that have announced themselves. The entries of dead processes are removed. */
  neighbours(): Neighbour[] {
    return liveClaims(this.#stations).flatMap(({ label, isLive }) => {
      const [, port, station] = ENTRY.exec(label) ?? [];
      return station === undefined ? [] : { station, port: Number(port), isRunning: isLive };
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
    removePath(draft);
  }
}
