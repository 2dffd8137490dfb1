import { wallClock } from '../base/time.js';
import type { Written } from '../device/output.js';
import { shortened } from './data/values.js';
import { LINES_PER_DEVICE, type LogLine } from './protocol.js';

const LINE_LENGTH = 4000;

/** The latest lines of each level that each device's app has printed. */
export class Logs {
  latest = 0;
  dropped = 0;
  readonly #groups = new Map<string, LogLine[]>();

  add({ device: { name: device }, stream, text, isThrown }: Written): void {
    const level = isThrown ? 'thrown' : stream === 'stderr' ? 'problem' : 'plain';
    const lines = this.#groups.get(`${level} ${device}`) ?? [];
    this.#groups.set(`${level} ${device}`, lines);
    const id = ++this.latest;
    lines.push({ id, time: wallClock(), device, level, text: shortened(text, LINE_LENGTH) });
    if (lines.length <= LINES_PER_DEVICE) return;
    lines.shift();
    this.dropped++;
  }

  since(id: number): LogLine[] {
    return [...this.#groups.values()].flat().filter((line) => line.id > id);
  }
}
