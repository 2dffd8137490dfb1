import { clearTimeout, type Scheduler, type Timer } from '../base/time.js';
import type { Route } from './route.js';
import { backOff } from './timing.js';

const FIRST_RETRANSMISSION_MS = 10;
const LONGEST_RETRANSMISSION_MS = 250;

interface Travelling {
  readonly frame: Uint8Array;
  readonly sentAt: number;
  dueAt: number;
  losses: number;
}

/**
 * One direction of a link, under its route's conditions. As under TCP, a lost frame is sent again
 * after a growing delay and holds up those behind it: loss costs time, never order.
 */
export class DeliveryLane {
  #queue: Travelling[] = [];
  #timer: Timer | undefined;
  readonly #stopListening: () => void;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly route: Route,
    /** Picks this lane's random sequences. */
    private readonly name: string,
    private readonly deliver: (frame: Uint8Array) => void,
  ) {
    this.#stopListening = route.changed.listen(() => this.#reconsider());
  }

  push(frame: Uint8Array): void {
    const { latencyMs, jitterMs, dropRate } = this.route.conditions;
    const isClear = latencyMs === 0 && jitterMs === 0 && dropRate === 0;
    if (isClear && this.#queue.length === 0) return this.deliver(frame);
    const sentAt = this.scheduler.steadyClock();
    const jitter = jitterMs > 0 ? jitterMs * this.route.draw(`jitter ${this.name}`) : 0;
    // A copy, because the sender is free to use its buffer again.
    const copy = Buffer.from(frame);
    this.#queue.push({ frame: copy, sentAt, dueAt: sentAt + latencyMs + jitter, losses: 0 });
    if (this.#queue.length === 1) this.#wakeForFirst();
  }

  /** Frames still on their way are lost. */
  close(): void {
    this.#queue = [];
    clearTimeout(this.#timer);
    this.#stopListening();
  }

  /** No frame waits longer than the new conditions would have made it. */
  #reconsider(): void {
    const { latencyMs, jitterMs } = this.route.conditions;
    for (const travelling of this.#queue) {
      travelling.dueAt = Math.min(travelling.dueAt, travelling.sentAt + latencyMs + jitterMs);
      travelling.losses = 0;
    }
    this.#wakeForFirst();
  }

  #wakeForFirst(): void {
    clearTimeout(this.#timer);
    const [first] = this.#queue;
    if (!first || this.route.conditions.dropRate === 1) return;
    const wait = Math.max(first.dueAt - this.scheduler.steadyClock(), 0);
    this.#timer = this.scheduler.setTimeout(() => this.#advance(), wait).unref();
  }

  #advance(): void {
    for (let first = this.#queue[0]; first; first = this.#queue[0]) {
      if (first.dueAt > this.scheduler.steadyClock()) break;
      const { dropRate } = this.route.conditions;
      if (dropRate > 0 && this.route.draw(`loss ${this.name}`) < dropRate) {
        const wait = backOff(++first.losses, FIRST_RETRANSMISSION_MS, LONGEST_RETRANSMISSION_MS);
        first.dueAt = this.scheduler.steadyClock() + wait;
        break;
      }
      this.#queue.shift();
      this.deliver(first.frame);
    }
    this.#wakeForFirst();
  }
}
