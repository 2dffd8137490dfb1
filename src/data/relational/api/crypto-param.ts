import { createHash } from 'node:crypto';
import { isRecord } from '../../../base/guards.js';
import { describeValue } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { CipherSettings } from '../engine/database.js';
import { PLAIN, type Protection } from '../engine/stored-databases.js';
import { explainMisspeltOptions } from '../../../platform/option-names.js';
import { isAbsent, isTyped, toInt, wrong } from './arguments.js';
import { EncryptionAlgo } from './enums.js';

/** A `cryptoParam` whose members have the right types. */
export interface Crypto {
  /** Empty for a key that the device makes. */
  readonly key: Uint8Array;
  readonly cipher: CipherSettings;
  /** Which setting is out of range. Each call has its own way to report that. */
  readonly problem: string | undefined;
}

const isChoice = (value: number): boolean => value >= 0 && value <= 2;
const isPageSize = (size: number): boolean =>
  size >= 1024 && size <= 65_536 && (size & (size - 1)) === 0;

const SETTINGS = [
  ['iterationCount', 0, (count: number): boolean => count >= 0],
  ['encryptionAlgo', 0, isChoice],
  ['hmacAlgo', 1, isChoice],
  ['kdfAlgo', 1, isChoice],
  ['cryptoPageSize', 1024, isPageSize],
] as const;
const OPTIONS = ['encryptionKey', ...SETTINGS.map(([name]) => name)].join(' ');

export function toCrypto(device: Device, given: unknown): Crypto {
  const param = isAbsent(given) ? { encryptionKey: new Uint8Array() } : given;
  explainMisspeltOptions(device, 'A CryptoParam', param, OPTIONS);
  if (!isRecord(param)) throw wrong('cryptoParam', 'an object', param);
  const key = param.encryptionKey;
  if (!isTyped(key, 'Uint8Array')) throw wrong('encryptionKey', 'a Uint8Array', key);
  const cipher: CipherSettings = Object.fromEntries(
    SETTINGS.map(([name, fallback]) => [name, toInt(name, param[name] ?? fallback)]),
  ) as Record<keyof CipherSettings, number>;
  const [bad] = SETTINGS.find(([name, , accepts]) => !accepts(cipher[name])) ?? [];
  const problem = bad && `${describeValue(param[bad])} is not a valid ${bad} in cryptoParam.`;
  return { key: new Uint8Array(key), cipher, problem };
}

/** The app's own key, or else the one that `encrypt` asks the device for. */
export function protectionOf({ key, cipher }: Crypto, encrypt: boolean): Protection {
  const algorithm: EncryptionAlgo = cipher.encryptionAlgo;
  if (algorithm === EncryptionAlgo.PLAIN_TEXT) return PLAIN;
  if (key.length === 0) return encrypt ? { encryption: 'managed', passphrase: '' } : PLAIN;
  // Part of the stored format. The settings count because on a device each of them must match.
  const settings = [
    cipher.iterationCount || 10_000,
    cipher.iterationCount ? algorithm : EncryptionAlgo.AES_256_GCM,
    cipher.hmacAlgo,
    cipher.kdfAlgo,
  ];
  const passphrase = createHash('sha256').update(`${settings.join()};`).update(key).digest('hex');
  return { encryption: 'custom', passphrase };
}

/** The first setting that `next` would change. An `iterationCount` of 0 stands for the present one. */
export function changedSetting(now: CipherSettings, next: CipherSettings): string | undefined {
  const kept = { ...next, iterationCount: next.iterationCount || now.iterationCount };
  return SETTINGS.find(([name]) => kept[name] !== now[name])?.[0];
}
