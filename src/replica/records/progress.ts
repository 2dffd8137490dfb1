// How far a replica may claim to have got with a peer's records.
import type { Vector } from '../types.js';
import type { ReplicaState } from './replica-state.js';

/** A record that does not fit the receiver's schema. */
export interface Misfit {
  readonly key: string;
  readonly writerId: string;
  readonly counter: number;
  readonly problem: string;
}

/** The sender's word that the receiver now has all it holds up to `through`. */
export interface Completion {
  readonly through: Vector;
  /** From earlier pages. The cursor stops short of them, so that they are offered again. */
  readonly misfits: readonly Misfit[];
}

/** Where a transfer of several pages stands, so that it can resume if it is cut. */
export interface TransferPoint {
  /** The same for each attempt to fetch the same records from the same peer. */
  readonly name: string;
  /** The sender has sent all that it holds up to here. Undefined once it has finished. */
  readonly reached: Vector | undefined;
  /** From earlier pages. */
  readonly misfits: readonly Misfit[];
}

/** Transfers that are never taken up again must not pile up. */
const MAX_RESUME_POINTS = 8;

/** Whether `vector` has seen everything that `other` has. */
export function includes(vector: Vector, other: Vector): boolean {
  return Object.entries(other).every(([id, counter]) => (vector[id] ?? 0) >= counter);
}

function shortOf(through: Vector, misfits: readonly Misfit[]): Vector {
  const reach = { ...through };
  for (const { writerId, counter } of misfits) {
    reach[writerId] = Math.min(reach[writerId] ?? 0, counter - 1);
  }
  return reach;
}

export function advanceCursor(
  state: ReplicaState,
  through: Vector,
  misfits: readonly Misfit[],
): boolean {
  const reach = shortOf(through, misfits);
  let advanced = false;
  for (const [place, { id }] of state.writers.entries()) {
    const counter = reach[id] ?? 0;
    if (counter <= state.counterOf(place)) continue;
    state.noticeRollback(place, counter);
    state.cursor[place] = counter;
    advanced = true;
  }
  return advanced;
}

/** The cursor cannot move yet: a write below `reached` may be beaten by one that is still to come. */
export function notePoint(
  state: ReplicaState,
  point: TransferPoint,
  misfits: readonly Misfit[],
): void {
  const points = Object.entries(state.resume ?? {}).filter(([name]) => name !== point.name);
  if (point.reached)
    points.push([point.name, shortOf(point.reached, [...point.misfits, ...misfits])]);
  state.resume =
    points.length > 0 ? Object.fromEntries(points.slice(-MAX_RESUME_POINTS)) : undefined;
}
