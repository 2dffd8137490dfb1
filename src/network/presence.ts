import { isArrayOf, isCount, isRecord } from '../base/guards.js';
import { printable } from '../base/text.js';
import { isId } from './handshake.js';
import type { PeerInfo } from './link.js';
import { malformed } from './refusal.js';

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

const MAX_DEVICES = 1024;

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

/** Checks what another process says of its devices. */
export function readRoster(devices: unknown): Presence[] {
  if (!isArrayOf(devices, isPresence) || devices.length > MAX_DEVICES) {
    throw malformed('description of its devices');
  }
  return devices;
}

function isPresence(value: unknown): value is Presence {
  return (
    isRecord(value) &&
    isPeerInfo(value.info) &&
    [value.running, value.online, value.paired].every((flag) => typeof flag === 'boolean') &&
    isArrayOf(value.bindings, isBinding) &&
    isArrayOf(value.apart, isId) &&
    isArrayOf(value.collaborators, isId)
  );
}

function isPeerInfo(value: unknown): value is PeerInfo {
  if (!isRecord(value)) return false;
  const { name, type, securityLevel, uuid, networkId } = value;
  return (
    matches(name, /^[^\n\t]{1,100}$/) &&
    printable(name) === name &&
    matches(type, /^[a-z0-9]{1,20}$/) &&
    [1, 2, 3, 4, 5].some((level) => level === securityLevel) &&
    isId(uuid) &&
    matches(networkId, /^[0-9a-f]{64}$/)
  );
}

function isBinding(value: unknown): value is Binding {
  return (
    isRecord(value) &&
    isId(value.uuid) &&
    typeof value.bound === 'boolean' &&
    isCount(value.version)
  );
}

function matches(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value);
}
