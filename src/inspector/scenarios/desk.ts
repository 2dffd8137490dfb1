import { randomUUID } from 'node:crypto';
import { Signal } from '../../base/signal.js';
import type { Replay } from './replay.js';

/** What a command hands to the inspector of an emulator. It is a service of the host. */
export class Desk {
  readonly changed = new Signal();
  revision = randomUUID();
  replay: Replay | undefined;

  readonly touch = (): void => {
    this.revision = randomUUID();
    this.changed.emit();
  };
}
