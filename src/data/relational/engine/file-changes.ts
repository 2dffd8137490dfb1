import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { releaseClosedFiles } from '../storage/libsql.js';
import { RelationalError } from '../storage/relational-error.js';
import { type DatabaseId, keyOf } from './catalog.js';

type Job = () => void;

/**
 * Moves and removes database files only once SQLite has let go of them, as Windows demands. That
 * takes a few turns of the event loop, and the calls that come meanwhile keep their order.
 */
export class FileChanges {
  readonly #changes: { readonly id: DatabaseId; readonly run: Job }[] = [];
  readonly #heldCalls: Job[] = [];
  #waiting: Promise<void> | undefined;

  constructor(private readonly device: Device) {}

  /** Runs `change` when the connections that have been closed hold their files no more. */
  make<T>(id: DatabaseId, change: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#changes.push({ id, run: asJob(change, resolve, reject) });
      this.#waiting ??= this.#waitForFiles();
    });
  }

  /** Runs `call` at once, or else after the changes that are waiting. */
  after<T>(call: () => T | Promise<T>): T | Promise<T> {
    if (this.#changes.length === 0) return call();
    return new Promise((resolve, reject) => this.#heldCalls.push(asJob(call, resolve, reject)));
  }

  /** For a call that cannot wait. Systems other than Windows can make the changes at once. */
  hurry(id: DatabaseId): void {
    if (this.#changes.length === 0) return;
    if (!this.#changes.some((change) => keyOf(change.id) === keyOf(id))) return;
    if (process.platform === 'win32') {
      throw new RelationalError(
        'no-connection',
        `The files of ${quote(id.path)} are being replaced or deleted, and Windows cannot finish that within a Sync call. Await the call that does it first.`,
      );
    }
    while (this.#changes.length > 0) this.#proceed();
  }

  /** Resolves when no change is waiting. */
  async finished(): Promise<void> {
    await this.#waiting;
  }

  /** Only Windows cannot move or remove an open file, and nobody else will copy a simulation's. */
  get letsFilesLinger(): boolean {
    return this.device.host.settings.simulated?.inMemory === true && process.platform !== 'win32';
  }

  /** Resolves when closed connections hold no file, which takes a full collection, unless they may. */
  released(): Promise<void> {
    const { scheduler } = this.device;
    return this.letsFilesLinger ? scheduler.nextTurn() : scheduler.outside(releaseClosedFiles());
  }

  async #waitForFiles(): Promise<void> {
    do {
      const latest = this.#changes.at(-1);
      await this.released();
      // One that came meanwhile may have closed its files too late for that release.
      if (this.#changes.at(-1) === latest) this.#proceed();
    } while (this.#changes.length > 0);
    this.#waiting = undefined;
  }

  /** Makes the changes, and runs the held calls up to one that asks for another. */
  #proceed(): void {
    for (const { run } of this.#changes.splice(0)) run();
    while (this.#changes.length === 0 && this.#heldCalls.length > 0) this.#heldCalls.shift()?.();
  }
}

function asJob<T>(
  work: () => T | Promise<T>,
  resolve: (result: T | Promise<T>) => void,
  reject: (error: unknown) => void,
): Job {
  return () => {
    try {
      resolve(work());
    } catch (error) {
      reject(error);
    }
  };
}
