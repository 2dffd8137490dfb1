import type { InEveryForm } from '../../platform/async-method.js';
import type { CryptoMode } from './cipher.js';
import type { DataBlob } from './forms.js';

export type { DataBlob };

type Algorithm<Operations> = { readonly algName: string } & InEveryForm<Operations>;
type Mixes = { update(input: DataBlob): void };

export type ParamsSpec = { algName: string };
export type IvParamsSpec = ParamsSpec & { iv: DataBlob };
export type GcmParamsSpec = IvParamsSpec & { aad: DataBlob; authTag: DataBlob };
export type SymKey = { algName: string; format: string; getEncoded(): DataBlob; clearMem(): void };
export type Md = Algorithm<Mixes & { digest(): DataBlob }> & { getMdLength(): number };
export type Mac = Algorithm<Mixes & { init(key: SymKey): void; doFinal(): DataBlob }> & {
  getMacLength(): number;
};
export type Random = Algorithm<{ generateRandom(length: number): DataBlob }> & {
  setSeed(seed: DataBlob): void;
};
export type SymKeyGenerator = Algorithm<{
  generateSymKey(): SymKey;
  convertKey(key: DataBlob): SymKey;
}>;
export type Cipher = Algorithm<{
  init(mode: CryptoMode, key: SymKey, params: ParamsSpec | GcmParamsSpec | null): void;
  update(data: DataBlob): DataBlob;
  doFinal(data: DataBlob | null): DataBlob;
}>;

export type KdfSpec = { algName: string };
type Sized = KdfSpec & { salt: Uint8Array; keySize: number };
export type PBKDF2Spec = Sized & { password: string | Uint8Array; iterations: number };
export type HKDFSpec = Sized & { key: string | Uint8Array; info: Uint8Array };
export type ScryptSpec = Sized &
  Record<'n' | 'r' | 'p' | 'maxMemory', number> & { passphrase: string | Uint8Array };
export type Kdf = Algorithm<{
  generateSecret(spec: KdfSpec | PBKDF2Spec | HKDFSpec | ScryptSpec): DataBlob;
}>;

export interface Factories {
  createKdf(algName: string): Kdf;
  createCipher(transformation: string): Cipher;
  createMd(algName: string): Md;
  createMac(algorithm: string | { algName: string; mdName?: string }): Mac;
  createSymKeyGenerator(algName: string): SymKeyGenerator;
  createRandom(): Random;
}
