import { join } from 'node:path';
import { fileNameFor } from '../../base/file-name.js';
import { readFileIfPresent, writeFileAtomic } from '../../base/files.js';
import { AppWrites } from '../../device/app-process.js';
import type { Device } from '../../device/device.js';
import { rememberBundleName } from '../../device/sandbox-files.js';
import { platformError } from '../../platform/platform-error.js';
import { Cipher } from '../../replica/storage/cipher.js';
import { type AssetMap, ErrorCode, type Tag } from './types.js';

/** Bytes are in base64. */
type Stored = [Tag, boolean | number | string][][];

/** An app's secrets: the id of one of the device's keys, a newline, and sealed JSON. */
export class SecretsFile {
  readonly #path: string;
  #keyId: string | undefined;

  constructor(private readonly device: Device) {
    this.#path = join(device.folder, 'secrets', fileNameFor(device.bundleName));
  }

  read(): AssetMap[] {
    const bytes = readFileIfPresent(this.#path);
    if (!bytes) return [];
    const end = bytes.indexOf('\n');
    const key =
      end > 0 && end < 64 ? this.device.keys.find(bytes.toString('latin1', 0, end)) : undefined;
    const text = key && new Cipher(key.secret).open(bytes.subarray(end + 1));
    if (text === undefined) {
      const hint = `${this.#path} is damaged, or its key is missing. It is left as it is. Move it away to start without secrets.`;
      throw platformError(ErrorCode.DATA_CORRUPTED, 'The asset is corrupted.', {
        id: 'asset-failed',
        hint,
      });
    }
    this.#keyId = key!.id;
    return (JSON.parse(text) as Stored).map(
      (asset) =>
        new Map(
          asset.map(([tag, value]) => [
            tag,
            typeof value === 'string' ? new Uint8Array(Buffer.from(value, 'base64')) : value,
          ]),
        ),
    );
  }

  /** Call `read` first. */
  write(assets: readonly AssetMap[]): void {
    const { keys } = this.device;
    const stored: Stored = assets.map((asset) =>
      [...asset].map(([tag, value]) => [
        tag,
        typeof value === 'object' ? Buffer.from(value).toString('base64') : value,
      ]),
    );
    this.#keyId ??= keys.create().id;
    rememberBundleName(this.device.folder, this.device.bundleName);
    const sealed = new Cipher(keys.read(this.#keyId)).seal(JSON.stringify(stored));
    writeFileAtomic(this.#path, Buffer.concat([Buffer.from(`${this.#keyId}\n`), sealed]), 0o600);
    this.device.kept(AppWrites).made.emit();
  }
}
