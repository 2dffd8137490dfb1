// A writer's digest in a replica is the sum, modulo 2^32, of a hash of the key and stamp of each of
// its records there. Replicas that hold the same writes have the same digests, whatever their
// cursors claim.

/** By writer id. An absent writer counts as 0. */
export type Digests = Readonly<Record<string, number>>;

/** One write, as two replicas name it to each other. */
export type KeyStamp = readonly [key: string, stamp: number];

/** How many of them one message lists, so that it fits a frame whatever their keys. */
export const WRITES_PER_LIST = 512;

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
