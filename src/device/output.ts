import { Signal } from '../base/signal.js';
import { printable } from '../base/text.js';
import type { Device } from './device.js';

export type OutputStream = 'stdout' | 'stderr';

export interface Written {
  readonly device: Device;
  readonly stream: OutputStream;
  readonly text: string;
  /** Whether it tells of an error that the app threw. */
  readonly isThrown: boolean;
}

/** Fires for what any device of this process writes, muted or not. */
export const outputWritten = new Signal<Written>();

// Kept outside the service, so that a restart does not turn a quiet device loud.
const mutedDevices = new WeakSet<Device>();

/** Where an app's `console` and `hilog` lines go. Each line is labelled with its device. */
export class Output {
  constructor(private readonly device: Device) {}

  get muted(): boolean {
    return mutedDevices.has(this.device);
  }

  set muted(muted: boolean) {
    if (muted) mutedDevices.add(this.device);
    else mutedDevices.delete(this.device);
  }

  /** Prints `text`, which has no final line break, as one or more lines. */
  write(stream: OutputStream, text: string, { isThrown = false, quietly = false } = {}): void {
    outputWritten.emit({ device: this.device, stream, text, isThrown });
    if (this.muted || quietly) return;
    const lines = text.split(/\r?\n/).map((line) => `[${this.device.name}] ${printable(line)}\n`);
    process[stream].write(lines.join(''));
  }
}
