import { hkdfSync, pbkdf2Sync, scryptSync } from 'node:crypto';
import { isCount, isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { blobOf, cryptoObject } from './forms.js';

const KDF =
  /^(?:(PBKDF2|HKDF)\|(MD5|SHA(?:1|224|256|384|512)|SM3)(?:\|EXTRACT_AND_EXPAND)?|SCRYPT)$/;

/** Undefined for an algorithm that is not emulated. */
export function createKdf(device: Device, algName: string): object | undefined {
  const [isKnown, kind = 'SCRYPT', digest = ''] = KDF.exec(algName) ?? [];
  if (!isKnown) return undefined;
  const generateSecret = (spec: unknown): object => {
    if (!isRecord(spec) || spec.algName !== kind) {
      throw parameterError(
        'generateSecret',
        `the algName '${kind}'`,
        isRecord(spec) ? spec.algName : spec,
      );
    }
    const count = (name: string): number => {
      if (isCount(spec[name]) && spec[name] > 0) return spec[name];
      throw parameterError('generateSecret', `1 or more as its ${name}`, spec[name]);
    };
    // The error names only the type, as the value may be a password.
    const bytes = (name: string, takesText = false): string | Uint8Array => {
      const value = spec[name];
      if (value instanceof Uint8Array || (takesText && typeof value === 'string')) return value;
      throw parameterError('generateSecret', `a Uint8Array as its ${name}`, typeof value);
    };
    const [salt, size] = [bytes('salt'), count('keySize')];
    if (kind === 'PBKDF2')
      return blobOf(pbkdf2Sync(bytes('password', true), salt, count('iterations'), size, digest));
    if (kind === 'HKDF')
      return blobOf(
        new Uint8Array(hkdfSync(digest, bytes('key', true), salt, bytes('info'), size)),
      );
    const cost = { N: count('n'), r: count('r'), p: count('p'), maxmem: count('maxMemory') };
    return blobOf(scryptSync(bytes('passphrase', true), salt, size, cost));
  };
  return cryptoObject(device, 'Kdf', { algName: kind }, { generateSecret });
}
