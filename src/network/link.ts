import type { Signal } from '../base/signal.js';
import type { Scheduler } from '../base/time.js';

/** The largest frame that a link carries: one value of the largest size, with room to spare. */
export const MAX_FRAME_BYTES = 8 * 1024 * 1024;

/** What a device tells its peers about itself. */
export interface PeerInfo {
  readonly name: string;
  readonly type: string;
  readonly securityLevel: number;
  readonly uuid: string;
  readonly networkId: string;
}

/** An authenticated connection to one peer. Frames arrive whole and in order until it closes. */
export interface Link {
  readonly peer: PeerInfo;
  /** For the timers of whoever uses it. */
  readonly scheduler: Scheduler;
  readonly frames: Signal<Uint8Array>;
  /** Fires once, with the reason. No frame follows. */
  readonly closed: Signal<string>;
  /** Does nothing once the link has closed. */
  send(frame: Uint8Array): void;
  /** Drops the connection; the network makes a new one if the peer can still be reached. */
  close(reason: string): void;
}
