// A replica's digest is the sum, modulo 2^32, of a hash of each record's key and stamp. Replicas
// that hold the same writes have the same digest, whatever their cursors claim.
import type { TableReader } from '../storage/table/table.js';
import type { Vector } from '../types.js';
import { keysWrittenAfter } from './change-index.js';
import { stampOf } from './record.js';
import type { ReplicaState } from './replica-state.js';
import { recordTextOf } from './stored-records.js';

/** One write, as two replicas name it to each other. */
export type KeyStamp = readonly [key: string, stamp: number];

/** Comparing digests costs a read per write that is left out, so there may be only so many. */
export const MAX_LEFT_OUT = 4096;
const MAX_LEFT_OUT_LENGTH = 512 * 1024;

export function hashOf(key: string, stamp: number): number {
  let hash = mix(mix(stamp | 0) ^ (stamp / 2 ** 32));
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return mix(hash);
}

function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** The writes held here that `cursor` does not claim. Undefined if they are too many to list. */
export async function writesBeyond(
  table: TableReader,
  state: ReplicaState,
  cursor: Vector,
): Promise<KeyStamp[] | undefined> {
  const keys = new Set<string>();
  let length = 0;
  for (const [place, { id }] of state.writers.entries()) {
    const claimed = cursor[id] ?? 0;
    if (claimed >= state.reachOf(place)) continue;
    for await (const chunk of keysWrittenAfter(table, place, claimed)) {
      for (const key of chunk) {
        length += key.length;
        if (keys.add(key).size > MAX_LEFT_OUT || length > MAX_LEFT_OUT_LENGTH) return undefined;
      }
    }
  }
  return [...keys].flatMap((key) => {
    const text = recordTextOf(table, key);
    return text === undefined ? [] : [[key, stampOf(text)] as const];
  });
}

/** The digest without the records that `writes` are, or beat. */
export function digestWithout(
  table: TableReader,
  { digest }: ReplicaState,
  writes: readonly KeyStamp[],
): number {
  for (const [key, stamp] of writes) {
    const text = recordTextOf(table, key);
    const own = text === undefined ? Infinity : stampOf(text);
    if (own <= stamp) digest = (digest - hashOf(key, own)) >>> 0;
  }
  return digest;
}
