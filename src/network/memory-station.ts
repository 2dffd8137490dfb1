import type { Scheduler } from '../base/time.js';
import { Connection, type ConnectionEvents } from './connection.js';
import type { Control } from './messages.js';
import type { Transport } from './transport.js';

/** One end of a connection whose other end is in the same emulator. */
class MemoryConnection extends Connection {
  other: MemoryConnection = this;
  /** By channel, since the order between two links is open. */
  readonly #lanes = new Map<number, Scheduler>();

  constructor(
    dialled: boolean,
    events: ConnectionEvents,
    private readonly scheduler: Scheduler,
  ) {
    super({ station: '', who: 'this emulator', dialled }, true, events);
  }

  tell(control: Control): void {
    if (!('channel' in control)) return;
    const { channel, type } = control;
    this.#laneOf(channel).setImmediate(() => {
      this.other.obey(control);
      if (type === 'close') for (const end of [this, this.other]) end.#lanes.delete(channel);
    });
  }

  sendFrame(channel: number, frame: Uint8Array): void {
    // A copy, because the sender is free to use its buffer again.
    const copy = Buffer.from(frame);
    this.#laneOf(channel).setImmediate(() => this.other.channels.get(channel)?.receive(copy));
  }

  #laneOf(channel: number): Scheduler {
    let lane = this.#lanes.get(channel);
    if (!lane) this.#lanes.set(channel, (lane = this.scheduler.lane()));
    return lane;
  }
}

/** Carries the links among one emulator's devices without a socket. It meets no other emulator. */
export class MemoryStation implements Transport {
  readonly external = new Set<Connection>();
  readonly internal: MemoryConnection;
  closed = false;

  constructor(events: ConnectionEvents, scheduler: Scheduler) {
    this.internal = new MemoryConnection(true, events, scheduler);
    this.internal.other = new MemoryConnection(false, events, scheduler);
    this.internal.other.other = this.internal;
  }

  close(): Promise<void> {
    this.closed = true;
    return Promise.resolve();
  }
}
