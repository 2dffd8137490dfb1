import { decodeText } from '../../base/decode-text.js';
import { errorMessage } from '../../base/errors.js';
import { readFileIfPresent, renamePath, writeFileAtomic } from '../../base/files.js';
import { isRecord } from '../../base/guards.js';
import { AppWrites } from '../../device/app-process.js';
import type { Device } from '../../device/device.js';
import { AbilityStack } from '../../system/ability/ability-stack.js';
import { abilityContextOf } from '../../system/ability/context.js';
import { AppErrors } from '../../device/app-errors.js';
import { decode } from './tagged-json.js';

/** The files of saved state that one run of the app uses. */
export class SavedFiles {
  readonly #byPath = new Map<string, SavedValues>();
  /** Each tells of a change that was not saved, when the app ends. */
  readonly lastChecks: (() => void)[] = [];
  #moduleFolder: string | undefined;
  #hasContent = false;

  constructor(private readonly device: Device) {
    const stopListening = device.switchingOff.listen(() => {
      stopListening();
      for (const check of this.lastChecks) {
        try {
          check();
        } catch {
          // What cannot be written as JSON has no saved form to compare.
        }
      }
      for (const file of this.#byPath.values()) file.close();
    });
  }

  /**
   * On a device, saved state comes with the first page. Until then nothing is read or written.
   * Code that is tested with no ability of its own has it at once.
   */
  get isReachable(): boolean {
    if (this.#hasContent) return true;
    const { running, isPreparing } = this.device.service(AbilityStack);
    this.#hasContent = running.some(({ windowStage }) => Boolean(windowStage?.loaded));
    return (
      this.#hasContent || !(isPreparing || running.some(({ declared }) => declared.declaration))
    );
  }

  /** Whether `call` can read what was saved. A hint says why not. */
  canRead(call: string): boolean {
    if (this.isReachable) return true;
    this.device.hints.report(
      'persisted-too-early',
      `${call} ran before loadContent, so it starts from its default at every launch, as on a ` +
        "device. Call it in loadContent's callback, or at the top of a page's file.",
    );
    return false;
  }

  /** In the files of the module that first asks; or, with an `area`, in the app's. */
  named(name: string, area?: number): SavedValues {
    const { device } = this;
    const folder =
      area === undefined
        ? (this.#moduleFolder ??= abilityContextOf(device).filesDir)
        : `/data/storage/el${area + 1}/base/files`;
    const path = device.sandbox.unseenPath(device.bundleName, `${folder}/${name}`);
    if (!this.#byPath.has(path)) this.#byPath.set(path, new SavedValues(device, path));
    return this.#byPath.get(path)!;
  }
}

/** A JSON file of named values. The changes of one run of the app's code make one write. */
export class SavedValues {
  readonly #values: Map<string, unknown>;
  #isChanged = false;
  #isClosed: boolean;

  constructor(
    private readonly device: Device,
    private readonly path: string,
  ) {
    this.#isClosed = device.stopped;
    this.#values = new Map(this.#isClosed ? [] : this.#read());
  }

  get values(): ReadonlyMap<string, unknown> {
    return this.#values;
  }

  holds(key: string, data: unknown): boolean {
    return JSON.stringify(this.#values.get(key)) === JSON.stringify(data);
  }

  /** Undefined removes the key. */
  set(key: string, data: unknown): void {
    if (this.#isClosed || this.device.process.isDead || this.holds(key, data)) return;
    if (data === undefined) this.#values.delete(key);
    else this.#values.set(key, data);
    if (!this.#isChanged) void Promise.resolve().then(() => this.#write());
    this.#isChanged = true;
  }

  close(): void {
    this.#isClosed = true;
    this.#write();
  }

  #write(): void {
    if (!this.#isChanged) return;
    this.#isChanged = false;
    const text = JSON.stringify(Object.fromEntries(this.#values));
    try {
      writeFileAtomic(this.path, text);
      this.device.kept(AppWrites).made.emit();
    } catch (error) {
      this.device.service(AppErrors).report(error);
    }
  }

  #read(): [string, unknown][] {
    const bytes = readFileIfPresent(this.path);
    if (!bytes) return [];
    let problem = 'it holds no object';
    try {
      const data: unknown = JSON.parse(decodeText(bytes, 'it'));
      if (isRecord(data) && !Array.isArray(data)) {
        for (const value of Object.values(data)) decode(value);
        return Object.entries(data);
      }
    } catch (error) {
      problem = errorMessage(error);
    }
    const aside = `${this.path}.damaged-${this.device.scheduler.wallClock()}`;
    renamePath(this.path, aside);
    this.device.hints.report(
      'persisted-state-damaged',
      `The app's persisted state is not the JSON that the emulator writes (${problem}), so it starts from its defaults. The file is kept as ${aside}.`,
    );
    return [];
  }
}
