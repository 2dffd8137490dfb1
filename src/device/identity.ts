import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { decodeText } from '../base/decode-text.js';
import { fileNameFor } from '../base/file-name.js';
import { isPresent, listFolder, readFileIfPresent, writeFileAtomic } from '../base/files.js';
import { isCount, isRecord } from '../base/guards.js';
import type { Random } from '../base/random.js';
import { describeValue, printable, quote } from '../base/text.js';

export const DEVICE_TYPES = [
  'phone',
  'tablet',
  'watch',
  'tv',
  'car',
  'pc',
  '2in1',
  'speaker',
] as const;

/** The kind of hardware that a device claims to be. */
export type DeviceType = (typeof DEVICE_TYPES)[number];

/** What to simulate. A device that is already in the data folder keeps what is left out here. */
export interface DeviceOptions {
  /** Names the device in output and events, and finds its data again. */
  readonly name: string;
  /** Defaults to the name if that is a type, and otherwise to `phone`. */
  readonly type?: DeviceType;
  /** 1 to 5; the default is 4. A device receives only stores labelled up to its level. */
  readonly securityLevel?: number;
  /** With `false` it syncs with no other device until an app calls `bindTarget`. Not stored. */
  readonly bound?: boolean;
  /** The DevEco project on this device, in place of the emulator's: an older version, say. Not stored. */
  readonly project?: string | URL;
}

export interface Identity {
  readonly name: string;
  readonly type: DeviceType;
  readonly securityLevel: number;
  /** 32 hexadecimal digits. Internal: rows and versions are tied to it. */
  readonly uuid: string;
  /** 64 hexadecimal digits: what apps pass to the KV store. */
  readonly networkId: string;
}

const FORMAT = 1;
const FILE = 'device.json';
const MAX_NAME_LENGTH = 100;

export function isDeviceType(value: unknown): value is DeviceType {
  return DEVICE_TYPES.some((type) => type === value);
}

export function checkDeviceOptions(options: unknown): asserts options is DeviceOptions {
  if (!isRecord(options)) {
    throw new TypeError(
      `A device needs options such as { name: 'phone' }, not ${describeValue(options)}.`,
    );
  }
  const { name, type, securityLevel: level, bound } = options;
  if (typeof name !== 'string' || !isDeviceName(name)) {
    throw new TypeError(
      `A device's name must be 1 to ${MAX_NAME_LENGTH} printable characters, not ${describeValue(name)}.`,
    );
  }
  if (type !== undefined && !isDeviceType(type)) {
    throw new TypeError(
      `A device's type must be one of ${DEVICE_TYPES.join(', ')}, not ${describeValue(type)}.`,
    );
  }
  if (level !== undefined && !(isCount(level) && level >= 1 && level <= 5)) {
    throw new TypeError(`A device's securityLevel must be 1 to 5, not ${describeValue(level)}.`);
  }
  if (bound !== undefined && typeof bound !== 'boolean') {
    throw new TypeError(`A device's bound must be true or false, not ${describeValue(bound)}.`);
  }
}

function isDeviceName(name: string): boolean {
  const isOneCleanLine = printable(name) === name && !/[\n\t]/.test(name) && name.isWellFormed();
  return name.trim() !== '' && name.length <= MAX_NAME_LENGTH && isOneCleanLine;
}

/** Derived, so that a row passed on by a third device still names its writer to the app. */
export function networkIdOf(uuid: string): string {
  return createHash('sha256').update(`network ${uuid}`).digest('hex');
}

/** The identity stored in a device's folder, updated by `options`, or a new one. */
export function establishIdentity(
  folder: string,
  options: DeviceOptions,
  random: Pick<Random, 'bytes'>,
): Identity {
  const stored = readIdentity(folder);
  const { name } = options;
  const uuid = stored?.uuid ?? random.bytes(16).toString('hex');
  const identity: Identity = {
    name,
    type: options.type ?? stored?.type ?? (isDeviceType(name) ? name : 'phone'),
    securityLevel: options.securityLevel ?? stored?.securityLevel ?? 4,
    uuid,
    networkId: networkIdOf(uuid),
  };
  if (JSON.stringify(identity) !== JSON.stringify(stored)) {
    const text = JSON.stringify(
      { format: FORMAT, ...identity, networkId: undefined },
      undefined,
      2,
    );
    writeFileAtomic(join(folder, FILE), `${text}\n`);
  }
  return identity;
}

/** Throws if the device `name` would have the identity of one of `others`, with which it cannot link. */
export function refuseTwin(
  dataDir: string,
  name: string,
  others: Iterable<Pick<Identity, 'uuid' | 'name'>>,
): void {
  const folder = deviceFolderOf(dataDir, name);
  const uuid = isPresent(join(folder, FILE)) && readIdentity(folder)?.uuid;
  const twin = [...others].find((other) => other.uuid === uuid);
  if (!twin) return;
  throw new Error(
    `The devices ${quote(name)} and ${quote(twin.name)} have the same identity, as happens when a ` +
      `device's folder is copied, so they could never sync. Delete ${FILE} in the copy (that of ` +
      `${quote(name)} is ${join(folder, FILE)}): the copy then keeps its data and gets an identity of its own.`,
  );
}

export function deviceFolderOf(dataDir: string, name: string): string {
  return join(dataDir, 'devices', fileNameFor(name));
}

/** The devices that have data in `dataDir`. */
export function storedIdentities(dataDir: string): Identity[] {
  const devices = join(dataDir, 'devices');
  return listFolder(devices)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => readIdentity(join(devices, name)) ?? []);
}

export function readIdentity(folder: string): Identity | undefined {
  const path = join(folder, FILE);
  const bytes = readFileIfPresent(path);
  if (!bytes) return undefined;
  const damaged = new Error(
    `${path} is damaged. Put back a copy, or move the device's folder away.`,
  );
  let stored: unknown;
  try {
    stored = JSON.parse(decodeText(bytes, path));
  } catch {
    throw damaged;
  }
  if (!isRecord(stored)) throw damaged;
  const { format, name, type, securityLevel, uuid } = stored;
  if (isCount(format) && format > FORMAT) {
    throw new Error(`${path} has format version ${format}. Upgrade arkdata-emulator to open it.`);
  }
  const hasUuid = typeof uuid === 'string' && /^[0-9a-f]{32}$/.test(uuid);
  if (!hasUuid || typeof name !== 'string' || !isDeviceType(type) || !isCount(securityLevel)) {
    throw damaged;
  }
  return { name, type, securityLevel, uuid, networkId: networkIdOf(uuid) };
}
