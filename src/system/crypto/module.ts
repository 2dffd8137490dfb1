// What apps do to a password or a note before they store it: hash it, or encrypt it with AES.
import { createHash, createHmac, type Hmac } from 'node:crypto';
import { isRecord } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { createCipher } from './cipher.js';
import { blobOf, bytesIn, cryptoObject, secretOf, SPECIFIER } from './forms.js';
import { perDevice } from '../../platform/platform-module.js';
import type { Factories } from './types.js';
import { createKdf } from './kdf.js';

export { CryptoMode } from './cipher.js';
export type * from './types.js';

export enum Result {
  INVALID_PARAMS = 401,
  NOT_SUPPORT = 801,
  ERR_OUT_OF_MEMORY = 17620001,
  ERR_RUNTIME_ERROR = 17620002,
  ERR_PARAMETER_CHECK_FAILED = 17620003,
  ERR_INVALID_CALL = 17620004,
  ERR_CRYPTO_OPERATION = 17630001,
}

/** The length of each digest in bytes. */
const DIGESTS = new Map(
  Object.entries({ MD5: 16, SHA1: 20, SHA224: 28, SHA256: 32, SHA384: 48, SHA512: 64, SM3: 32 }),
);

/** The length of each kind of key in bytes. A plain `HMAC` key may have any. */
const KEYS = new Map<string, number | undefined>([
  ...[128, 192, 256].map((bits) => [`AES${bits}`, bits / 8] as const),
  ...[...DIGESTS].map(([name, length]) => [`HMAC|${name}`, length] as const),
  ['HMAC', undefined],
]);

function createMd(device: Device, algName: string): object | undefined {
  if (!DIGESTS.has(algName)) return undefined;
  const hash = createHash(algName);
  const operations = {
    update: (input: unknown) => void hash.update(bytesIn('update', input)),
    // It ends the hash, as on a device. What a device gives after that is undefined, so here it fails.
    digest: () => blobOf(hash.digest()),
  };
  const members = { algName, getMdLength: () => DIGESTS.get(algName) };
  return cryptoObject(device, 'Md', members, operations);
}

function createMac(device: Device, algName: string): object | undefined {
  if (!DIGESTS.has(algName)) return undefined;
  let running: Hmac | undefined;
  const mac = (): Hmac => {
    if (!running) throw new Error('each message needs an init first');
    return running;
  };
  const operations = {
    init: (key: unknown) => void (running = createHmac(algName, secretOf(key))),
    update: (input: unknown) => void mac().update(bytesIn('update', input)),
    doFinal(): object {
      const result = blobOf(mac().digest());
      running = undefined;
      return result;
    },
  };
  const members = { algName, getMacLength: () => DIGESTS.get(algName) };
  return cryptoObject(device, 'Mac', members, operations);
}

function createSymKeyGenerator(device: Device, algName: string): object | undefined {
  if (!KEYS.has(algName)) return undefined;
  const length = KEYS.get(algName);
  const keyOf = (call: string, bytes: Uint8Array): object => {
    if (length ? bytes.length !== length : bytes.length === 0) {
      const wanted = `a length of ${length ?? '1 or more'} bytes`;
      throw parameterError(`${call} for ${algName}`, wanted, bytes.length);
    }
    const { data } = blobOf(bytes);
    return cryptoObject(device, 'SymKey', {
      algName: `${algName.startsWith('AES') ? 'AES' : 'HMAC'}${data.length * 8}`,
      format: 'PKCS#8',
      getEncoded: () => blobOf(data),
      clearMem: () => void data.fill(0),
    });
  };
  const operations = {
    generateSymKey: () => keyOf('generateSymKey', device.appRandom.bytes(length ?? 0)),
    convertKey: (blob: unknown) => keyOf('convertKey', bytesIn('convertKey', blob)),
  };
  return cryptoObject(device, 'SymKeyGenerator', { algName }, operations);
}

function createRandom(device: Device): object {
  const generateRandom = (length: unknown): object => {
    if (typeof length === 'number' && length >= 1) return blobOf(device.appRandom.bytes(length));
    throw parameterError('generateRandom', 'a length of 1 or more', length);
  };
  // A seed only adds to the system's entropy.
  const members = { algName: 'CTR_DRBG', setSeed: () => undefined };
  return cryptoObject(device, 'Random', members, { generateRandom });
}

/** Each gives undefined for an algorithm that is not emulated. */
const FACTORIES = {
  createCipher,
  createKdf,
  createMd,
  createMac,
  createSymKeyGenerator,
  createRandom,
};

export default perDevice((device) => {
  const factories = Object.entries(FACTORIES).map(([name, create]) => {
    const call = (given: unknown): unknown => {
      const algName = isRecord(given) && given.algName === 'HMAC' ? given.mdName : given;
      const made = create(device, String(algName));
      if (made) return made;
      device.hints.report(
        'algorithm-not-emulated',
        `The emulator has digests, HMAC, key derivation and AES, but not ${describeValue(algName)}.`,
      );
      return (placeholder(device, { specifier: SPECIFIER, path: [name] }) as () => unknown)();
    };
    return [name, call] as const;
  });
  return Object.fromEntries(factories) as object as Factories;
});
