import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';

/** Keeps hints back until their case ends, so that one which its failure will show prints once. */
export class HeldHints {
  readonly #held: { line: string; message: string }[] = [];

  holdOn(device: Device): void {
    device.hints.print = (line, message) => this.#held.push({ line, message });
  }

  /** Prints them, except the hint of `failure`. */
  release(failure?: unknown): void {
    for (const { line, message } of this.#held.splice(0)) {
      if (!isRecord(failure) || failure.hint !== message) process.stderr.write(line);
    }
  }
}
