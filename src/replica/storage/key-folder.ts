import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileNameFor } from '../../base/file-name.js';
import { readFileIfPresent, removePath, writeFileAtomic } from '../../base/files.js';
import { onceSeen } from '../../base/transient.js';
import { StorageError } from '../storage-error.js';

const SECRET_BYTES = 32;

export interface Key {
  readonly id: string;
  readonly secret: Buffer;
}

/** A device's encryption keys, one file each, readable only by their owner. */
export class KeyFolder {
  constructor(private readonly folder: string) {}

  /** A dump or a snapshot may bring the id or the secret. */
  create(given: Partial<Key> = {}): Key {
    const { id = randomBytes(12).toString('hex'), secret = randomBytes(SECRET_BYTES) } = given;
    const key = { id, secret };
    onceSeen(this.folder, () => void mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    writeFileAtomic(this.#pathOf(key.id), key.secret, 0o600);
    return key;
  }

  /** Undefined if the key is missing or damaged. */
  find(id: string): Key | undefined {
    const secret = readFileIfPresent(this.#pathOf(id));
    return secret?.length === SECRET_BYTES ? { id, secret } : undefined;
  }

  read(id: string): Buffer {
    const path = this.#pathOf(id);
    const secret = readFileIfPresent(path);
    if (secret?.length === SECRET_BYTES) return secret;
    throw new StorageError(
      'key-missing',
      `The encryption key ${path} is ${secret ? 'damaged' : 'missing'}. ` +
        'The data is untouched, and opens again once the key is put back.',
    );
  }

  remove(id: string): void {
    removePath(this.#pathOf(id));
  }

  #pathOf(id: string): string {
    return join(this.folder, `${fileNameFor(id)}.key`);
  }
}
