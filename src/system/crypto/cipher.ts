import {
  type CipherGCM,
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  type DecipherGCM,
} from 'node:crypto';
import type { Device } from '../../device/device.js';
import { blobOf, bytesIn, type DataBlob, inAllForms } from './forms.js';

export enum CryptoMode {
  ENCRYPT_MODE,
  DECRYPT_MODE,
}

export interface SymKey {
  getEncoded(): DataBlob;
}

type Params = Partial<Record<'iv' | 'aad' | 'authTag', DataBlob>> | null;

const orNull = (bytes: Uint8Array): DataBlob | null => (bytes.length > 0 ? blobOf(bytes) : null);

/** Undefined unless `algName` is AES with a mode that we have, such as `AES128|CBC|PKCS7`. */
export function createCipher(device: Device, algName: string): object | undefined {
  const mode = /^AES\d*\|(ECB|CBC|CTR|OFB|CFB|GCM)\b/.exec(algName)?.[1];
  if (!mode) return undefined;
  let running: CipherGCM | DecipherGCM | undefined;
  let givesTag = false;
  const cipher = (): CipherGCM | DecipherGCM => {
    if (!running) throw new Error('init has not been called');
    return running;
  };
  const operations = {
    init(direction: CryptoMode, key: SymKey, params?: Params): void {
      const secret = bytesIn('init', key.getEncoded());
      const name = `aes-${secret.length * 8}-${mode.toLowerCase()}` as CipherGCMTypes;
      const iv = mode === 'ECB' ? new Uint8Array() : bytesIn('init, as the iv,', params?.iv);
      const encrypts = direction === CryptoMode.ENCRYPT_MODE;
      running = encrypts ? createCipheriv(name, secret, iv) : createDecipheriv(name, secret, iv);
      running.setAutoPadding(!algName.endsWith('NoPadding'));
      givesTag = encrypts && mode === 'GCM';
      if (mode !== 'GCM') return;
      if (params?.aad?.data) running.setAAD(params.aad.data);
      if (!encrypts)
        (running as DecipherGCM).setAuthTag(bytesIn('init, as the authTag,', params?.authTag));
    },
    update: (input: unknown) => orNull(cipher().update(bytesIn('update', input))),
    doFinal(input: unknown): DataBlob | null {
      const parts = [
        cipher().update(input ? bytesIn('doFinal', input) : new Uint8Array()),
        cipher().final(),
      ];
      if (givesTag) parts.push((running as CipherGCM).getAuthTag());
      running = undefined;
      return orNull(Buffer.concat(parts));
    },
  };
  return { algName, ...inAllForms(device, operations) };
}
