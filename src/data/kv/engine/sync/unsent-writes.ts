import type { LocalCommit } from '../../../../replica/records/local-commit.js';
import type { Vector } from '../../../../replica/types.js';
import type { Device } from '../../../../device/device.js';
import type { Peers } from '../../../../device/peers.js';

export type Obstacle = 'manual' | 'unreachable' | 'not-collaborating';

/** Says why a store's writes have reached no peer, once for each stretch in which they have not. */
export class UnsentWrites {
  /** The newest write that no peer has. */
  #latest: readonly [writerId: string, counter: number] | undefined;
  #obstacle: Obstacle | undefined;
  #explained = false;

  constructor(
    private readonly device: Device,
    private readonly peers: Peers,
    private readonly title: string,
  ) {}

  add(commit: LocalCommit, obstacle: Obstacle): void {
    this.#latest = commit.last();
    if (obstacle !== this.#obstacle) this.#explained = false;
    this.#obstacle = obstacle;
  }

  delivered(through: Vector): void {
    if (this.#latest && (through[this.#latest[0]] ?? 0) >= this.#latest[1]) this.forget();
  }

  forget(): void {
    this.#latest = this.#obstacle = undefined;
  }

  explain(): void {
    if (!this.#obstacle || this.#explained) return;
    const [peer] = this.peers.known();
    // On a device that is alone, every write is meant to stay.
    if (!peer) return;
    this.#explained = true;
    const reasons: Record<Obstacle, () => string> = {
      manual: () =>
        'It was opened without autoSync, and sync() has not been called with PUSH_ONLY or PUSH_PULL since.',
      unreachable: () =>
        `${this.peers.whyUnreachable(peer.networkId)} They travel once a peer is in reach.`,
      'not-collaborating': () =>
        'As on a current device, autoSync runs only after a put or delete outside a transaction, ' +
        'and only towards a reachable device joined by collaborate(). Otherwise call sync().',
    };
    this.device.hints.report(
      'write-stayed-local',
      `${this.title} has writes that stayed on this device. ${reasons[this.#obstacle]()}`,
    );
  }
}
