import { join } from 'node:path';
import * as v from 'valibot';
import { count } from '../../../base/schemas.js';
import { decodeText } from '../../../base/decode-text.js';
import { fileNameFor } from '../../../base/file-name.js';
import { moveAside, readFileIfPresent, removePath, writeFileAtomic } from '../../../base/files.js';
import type { Device } from '../../../device/device.js';
import { FieldList } from './field-text.js';

/** What `save()` keeps of a session, until an object that joins it takes it. */
export const SavedObject = v.object({
  sessionId: v.string(),
  /** The uuid of the device that saved it. */
  from: v.string(),
  /** Milliseconds since the epoch. */
  savedAt: count,
  fields: FieldList,
  /** For one with assets from another device: 100 if all their files arrived, and -1 if not. */
  progress: v.optional(v.number()),
});
export type SavedObject = v.InferOutput<typeof SavedObject>;

const FORMAT = 1;
export const MAX_SAVED = 16;
const LIFETIME_MS = 24 * 60 * 60 * 1000;

/** The saved objects of one device's app, in one file. */
export class SavedObjects {
  readonly #file: string;

  constructor(
    private readonly device: Device,
    bundleName = device.bundleName,
  ) {
    const name = `${fileNameFor(bundleName)}.json`;
    this.#file = join(device.unseenFolder, 'objects', name);
  }

  /** The oldest first. */
  list(): readonly SavedObject[] {
    const saved = this.#read();
    if (saved !== 'later')
      return saved.filter(
        ({ savedAt }) => this.device.scheduler.wallClock() - savedAt < LIFETIME_MS,
      );
    this.device.hints.report('object-file-unreadable', this.#whyUntouched());
    return [];
  }

  /** Like `list`, but it changes nothing, and throws for a file that cannot be read. */
  peek(): readonly SavedObject[] {
    const saved = parse(readFileIfPresent(this.#file) ?? Buffer.of(), this.#file);
    if (saved === 'later') throw new Error(this.#whyUntouched());
    if (!saved) throw new Error(`${this.#file} is damaged. Put back a copy, or move it away.`);
    return this.list();
  }

  add(saved: Omit<SavedObject, 'savedAt'>): void {
    const others = this.list().filter(({ sessionId }) => sessionId !== saved.sessionId);
    this.replaceAll(
      [...others, { ...saved, savedAt: this.device.scheduler.wallClock() }].slice(-MAX_SAVED),
    );
  }

  /** Removes and returns a session's copy; with `from`, only one that this device saved. */
  take(sessionId: string, from?: string): SavedObject | undefined {
    const all = this.list();
    const found = all.find(
      (saved) => saved.sessionId === sessionId && (!from || saved.from === from),
    );
    if (found) this.replaceAll(all.filter((saved) => saved !== found));
    return found;
  }

  replaceAll(saved: readonly SavedObject[]): void {
    if (this.device.stopped) return;
    const isOurs = this.#read() !== 'later';
    if (saved.length === 0) return isOurs ? removePath(this.#file) : undefined;
    if (!isOurs) throw new Error(this.#whyUntouched());
    writeFileAtomic(this.#file, JSON.stringify({ format: FORMAT, saved }));
  }

  /** Moves a damaged file aside. */
  #read(): SavedObject[] | 'later' {
    const bytes = readFileIfPresent(this.#file);
    const saved = bytes ? parse(bytes, this.#file) : [];
    if (saved) return saved;
    const hint = `The saved data objects are damaged. They were moved to ${moveAside(this.#file)}.`;
    this.device.hints.report('object-file-unreadable', hint);
    return [];
  }

  #whyUntouched(): string {
    return `${this.#file} is from a later release, and is left as it is. Upgrade arkdata-emulator.`;
  }
}

function parse(bytes: Buffer, file: string): SavedObject[] | 'later' | undefined {
  try {
    const content: unknown = JSON.parse(decodeText(bytes, file));
    if (v.parse(v.object({ format: count }), content).format > FORMAT) return 'later';
    return v.parse(v.object({ saved: v.array(SavedObject) }), content).saved;
  } catch {
    return undefined;
  }
}
