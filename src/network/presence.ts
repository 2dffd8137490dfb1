import type { PeerInfo } from './link.js';

/** The last word of one device on whether it is bound to another. The higher version holds. */
export interface Binding {
  readonly uuid: string;
  readonly bound: boolean;
  readonly version: number;
}

/** All that decides whether a device gets a link. Emulators tell each other this of their devices. */
export interface Presence {
  readonly info: PeerInfo;
  /** False while it restarts, and once it has stopped. */
  readonly running: boolean;
  readonly online: boolean;
  /** Bound from the start to every other device that says the same, as under one account. */
  readonly paired: boolean;
  readonly bindings: readonly Binding[];
  /** The uuids of the devices on the other side of a partition. */
  readonly apart: readonly string[];
  readonly collaborators: readonly string[];
}

export type Obstacle = 'stopped' | 'offline' | 'partitioned' | 'unbound';

/** What keeps two devices from having a link. Both sides come to the same answer. */
export function obstacleBetween(a: Presence, b: Presence): Obstacle | undefined {
  if (!a.online || !b.online) return 'offline';
  if (!a.running || !b.running) return 'stopped';
  if (eitherLists('apart', a, b)) return 'partitioned';
  return (latestBinding(a, b)?.bound ?? (a.paired && b.paired)) ? undefined : 'unbound';
}

export function eitherLists(list: 'apart' | 'collaborators', a: Presence, b: Presence): boolean {
  return a[list].includes(b.info.uuid) || b[list].includes(a.info.uuid);
}

export function latestBinding(a: Presence, b: Presence): Binding | undefined {
  const ofA = a.bindings.find(({ uuid }) => uuid === b.info.uuid);
  const ofB = b.bindings.find(({ uuid }) => uuid === a.info.uuid);
  if (!ofA || !ofB) return ofA ?? ofB;
  if (ofA.version === ofB.version) return ofA.bound ? ofB : ofA;
  return ofA.version > ofB.version ? ofA : ofB;
}
