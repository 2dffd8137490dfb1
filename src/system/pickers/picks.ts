// The user's answers to pickers. The core needs only these; the pickers load on first use.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { isFolder } from '../../base/files.js';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { toPath } from '../../project/find-file.js';

/** What a picker wants from the user. */
export interface PickRequest {
  readonly action: 'open' | 'save';
  readonly kind: 'document' | 'photo' | 'audio';
  /** The most files that it takes. */
  readonly limit: number;
  /** The endings that it offers, such as `.csv`; any, if there are none. */
  readonly suffixes: readonly string[];
  /** The names that it proposes for saving. */
  readonly names: readonly string[];
}

/** Who is asked when a device has no answer waiting. One for each emulator. */
export class PickPrompt {
  /** Resolves to paths on this machine, as `device.pick` takes them. None cancels the picker. */
  ask: ((device: Device, request: PickRequest) => Promise<readonly string[]>) | undefined;
}

/** The answers that wait for one device's pickers, oldest first. They outlive a restart. */
export class Picks {
  readonly waiting: (readonly string[])[] = [];
  /** The files of this machine that the device's app has saved, and so may replace. */
  readonly saved = new Set<string>();

  add(files: readonly unknown[]): void {
    this.waiting.push(files.map(checkedPath));
  }
}

function checkedPath(file: unknown): string {
  if (!(file instanceof URL) && (typeof file !== 'string' || file === '')) {
    throw new TypeError(`pick takes paths or file URLs, not ${describeValue(file)}.`);
  }
  const path = toPath(file);
  if (existsSync(path) || isFolder(dirname(path))) return path;
  throw new Error(
    `pick cannot find ${path}, nor a folder to save it in. A relative path starts from the working folder.`,
  );
}
