import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../../base/file-name.js';
import { readFileIfPresent, removePath, renamePath, writeFileAtomic } from '../../base/files.js';
import { isArrayOf, isCount, isRecord, isString } from '../../base/guards.js';
import { wallClock } from '../../base/time.js';
import type { Device } from '../device.js';
import { isFieldList } from './field-text.js';

/** What `save()` keeps of a session, until an object that joins it takes it. */
export interface SavedObject {
  readonly sessionId: string;
  /** The uuid of the device that saved it. */
  readonly from: string;
  /** Milliseconds since the epoch. */
  readonly savedAt: number;
  readonly fields: readonly (readonly [name: string, text: string])[];
  /** For one with assets from another device: 100 if all their files arrived, and -1 if not. */
  readonly progress?: number;
}

const FORMAT = 1;
const MAX_SAVED = 16;
const LIFETIME_MS = 24 * 60 * 60 * 1000;

/** The saved objects of one device's app, in one file. */
export class SavedObjects {
  readonly #file: string;

  constructor(private readonly device: Device) {
    const name = `${fileNameFor(device.host.settings.bundleName)}.json`;
    this.#file = join(device.folder, 'objects', name);
  }

  /** The oldest first. */
  list(): readonly SavedObject[] {
    const bytes = readFileIfPresent(this.#file);
    if (!bytes) return [];
    const saved = parse(bytes);
    if (saved) return saved.filter(({ savedAt }) => wallClock() - savedAt < LIFETIME_MS);
    let attempt = 1;
    while (existsSync(`${this.#file}.aside-${attempt}`)) attempt++;
    renamePath(this.#file, `${this.#file}.aside-${attempt}`);
    this.device.hints.explain(
      'object-file-damaged',
      `The saved data objects are damaged, or from a later release. They were moved to ${this.#file}.aside-${attempt}.`,
    );
    return [];
  }

  add(saved: Omit<SavedObject, 'savedAt'>): void {
    const others = this.list().filter(({ sessionId }) => sessionId !== saved.sessionId);
    this.replaceAll([...others, { ...saved, savedAt: wallClock() }].slice(-MAX_SAVED));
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
    if (saved.length === 0) removePath(this.#file);
    else writeFileAtomic(this.#file, JSON.stringify({ format: FORMAT, saved }));
  }
}

function parse(bytes: Buffer): SavedObject[] | undefined {
  try {
    const content: unknown = JSON.parse(bytes.toString());
    const isKnown = isRecord(content) && content.format === FORMAT;
    return isKnown && isArrayOf(content.saved, isSavedObject) ? content.saved : undefined;
  } catch {
    return undefined;
  }
}

function isSavedObject(value: unknown): value is SavedObject {
  return (
    isRecord(value) &&
    isString(value.sessionId) &&
    isString(value.from) &&
    isCount(value.savedAt) &&
    isFieldList(value.fields) &&
    (value.progress === undefined || typeof value.progress === 'number')
  );
}
