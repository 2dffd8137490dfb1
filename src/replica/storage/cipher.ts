import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** AES-256-GCM for content and HMAC-SHA-256 for names, each with a key derived from one secret. */
export class Cipher {
  readonly #contentKey: Buffer;
  readonly #nameKey: Buffer;

  constructor(secret: Uint8Array) {
    this.#contentKey = Buffer.from(hkdfSync('sha256', secret, '', 'content', 32));
    this.#nameKey = Buffer.from(hkdfSync('sha256', secret, '', 'name', 32));
  }

  /** A stand-in for `name` that is always the same and reveals nothing of it. */
  conceal(name: string): string {
    return createHmac('sha256', this.#nameKey).update(name).digest('base64url');
  }

  seal(text: string): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#contentKey, nonce);
    return Buffer.concat([nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()]);
  }

  /** Undefined if the bytes were changed, or sealed with another key. */
  open(sealed: Buffer): string | undefined {
    if (sealed.length < NONCE_BYTES + TAG_BYTES) return undefined;
    const nonce = sealed.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', this.#contentKey, nonce);
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const plain = decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES));
    try {
      decipher.final();
    } catch {
      return undefined;
    }
    return plain.toString();
  }
}
