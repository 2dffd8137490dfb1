import { wallClock } from '../base/time.js';
import type { OutputStream } from '../device/output.js';
import { shortened } from './data/values.js';
import { LINES_PER_DEVICE, type LogLine } from './protocol.js';

const LINE_LENGTH = 4000;

/** The latest lines that each device's app has printed. */
export class Logs {
  latest = 0;
  readonly #byDevice = new Map<string, LogLine[]>();

  add(device: string, stream: OutputStream, text: string): void {
    const lines = this.#byDevice.get(device) ?? [];
    this.#byDevice.set(device, lines);
    lines.push({
      id: ++this.latest,
      time: wallClock(),
      device,
      problem: stream === 'stderr',
      text: shortened(text, LINE_LENGTH),
    });
    if (lines.length > LINES_PER_DEVICE) lines.shift();
  }

  since(id: number): LogLine[] {
    return [...this.#byDevice.values()].flat().filter((line) => line.id > id);
  }
}
