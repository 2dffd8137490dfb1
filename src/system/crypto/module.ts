// What apps do to a password or a note before they store it: hash it, or encrypt it with AES.
import { createHash, createHmac, type Hmac, randomBytes } from 'node:crypto';
import { describeValue } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { placeholder } from '../stand-ins/placeholder.js';
import { createCipher, CryptoMode, type SymKey } from './cipher.js';
import { blobOf, bytesIn, inAllForms } from './forms.js';

const DIGEST = /^(MD5|SHA1|SHA224|SHA256|SHA384|SHA512|SM3)$/;

/** Each gives undefined for an algorithm that is not emulated. */
const FACTORIES: Record<string, (device: Device, algName: string) => object | undefined> = {
  createCipher,
  createMd(device, algName) {
    if (!DIGEST.test(algName)) return undefined;
    const hash = createHash(algName);
    return {
      algName,
      getMdLength: () => hash.copy().digest().length,
      ...inAllForms(device, {
        update: (input: unknown) => void hash.update(bytesIn('update', input)),
        digest: () => blobOf(hash.copy().digest()),
      }),
    };
  },
  createMac(device, algName) {
    if (!DIGEST.test(algName)) return undefined;
    let mac: Hmac;
    return {
      algName,
      getMacLength: () => createHash(algName).digest().length,
      ...inAllForms(device, {
        init: (key: SymKey) => void (mac = createHmac(algName, key.getEncoded().data)),
        update: (input: unknown) => void mac.update(bytesIn('update', input)),
        doFinal: () => blobOf(mac.digest()),
      }),
    };
  },
  createSymKeyGenerator(device, algName) {
    const [isKnown, bits, digest] =
      /^(?:AES(128|192|256)|HMAC(?:\|(SHA\d+|SM3|MD5))?)$/.exec(algName) ?? [];
    if (!isKnown) return undefined;
    const length = digest ? createHash(digest).digest().length : Number(bits) / 8;
    const keyOf = (bytes: Uint8Array): object => {
      if (length && bytes.length !== length) {
        throw parameterError(
          `convertKey for ${algName}`,
          `a length of ${length} bytes`,
          bytes.length,
        );
      }
      const { data } = blobOf(bytes);
      return {
        algName,
        format: 'PKCS#8',
        getEncoded: () => blobOf(data),
        clearMem: () => void data.fill(0),
      };
    };
    return {
      algName,
      ...inAllForms(device, {
        generateSymKey: () => keyOf(randomBytes(length)),
        convertKey: (blob: unknown) => keyOf(bytesIn('convertKey', blob)),
      }),
    };
  },
  createRandom: (device) => ({
    algName: 'CTR_DRBG',
    // A seed only adds to the system's entropy.
    setSeed: () => undefined,
    ...inAllForms(device, { generateRandom: (length: number) => blobOf(randomBytes(length)) }),
  }),
};

export function cryptoModule(device: Device): object {
  const factories = Object.entries(FACTORIES).map(([name, create]) => {
    const call = (algName: unknown): unknown => {
      const made = create(device, String(algName));
      if (made) return made;
      device.hints.explain(
        'algorithm-not-emulated',
        `The emulator has digests, HMAC and AES, but not ${describeValue(algName)}.`,
      );
      const place = { specifier: '@ohos.security.cryptoFramework', path: [name] };
      return (placeholder(device, place) as () => unknown)();
    };
    return [name, call] as const;
  });
  return { CryptoMode, ...Object.fromEntries(factories) };
}
