import { SeededRandom } from '../base/random.js';
import { Signal } from '../base/signal.js';

/** The quality of the path between two devices, the same in both directions. */
export interface LinkConditions {
  /** How long each frame takes, one way. */
  readonly latencyMs: number;
  /** Each frame takes up to this much longer. Frames still arrive in order. */
  readonly jitterMs: number;
  /** The chance, 0 to 1, that an attempt to send a frame is lost and has to be repeated. */
  readonly dropRate: number;
}

const PERFECT: LinkConditions = Object.freeze({ latencyMs: 0, jitterMs: 0, dropRate: 0 });

export interface Allowance {
  frames: number;
  bytes: number;
}

/** The faults between two devices. They outlast the links that come and go between the two. */
export class Route {
  readonly changed = new Signal();
  /** What may still pass, in both directions together, before the link is cut. */
  allowance: Allowance | undefined;
  #conditions = PERFECT;
  readonly #sequences = new Map<string, SeededRandom>();

  constructor(private readonly seed: number) {}

  get conditions(): LinkConditions {
    return this.#conditions;
  }

  set conditions(conditions: LinkConditions) {
    this.#conditions = conditions;
    this.changed.emit();
  }

  /** The next number in [0, 1) of a named sequence, which depends on the seed and on no other. */
  draw(sequence: string): number {
    let random = this.#sequences.get(sequence);
    if (!random) this.#sequences.set(sequence, (random = new SeededRandom(this.seed, sequence)));
    return random.fraction();
  }

  /** False, once, for the frame that the link is to be cut at. */
  admits(frame: Uint8Array): boolean {
    if (!this.allowance) return true;
    this.allowance.frames--;
    this.allowance.bytes -= frame.length;
    if (this.allowance.frames >= 0 && this.allowance.bytes >= 0) return true;
    this.allowance = undefined;
    return false;
  }
}
