import { join } from 'node:path';
import { decodeText } from '../../../base/decode-text.js';
import { readFileIfPresent, writeFileAtomic } from '../../../base/files.js';
import { isCount, isRecord } from '../../../base/guards.js';
import { damaged, futureFormat } from '../../storage-error.js';

/** The version of everything in a store's folder; docs/internals/storage-format.md describes it. */
export const FORMAT = 2;

export const MANIFEST_FILE = 'store.json';

/** Replacing this file is what makes a creation, a restore or a new key take effect. */
export interface Manifest {
  readonly format: number;
  /** The database is in the folder `data-<generation>`. */
  readonly generation: number;
  /** Present if the store is encrypted. */
  readonly keyId?: string;
  /** The upper layers' own, as JSON. Never encrypted. */
  readonly settings: Readonly<Record<string, unknown>>;
}

/** Undefined if `folder` holds no store. */
export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST_FILE);
  const bytes = readFileIfPresent(path);
  if (!bytes) return undefined;
  let stored: unknown;
  try {
    stored = JSON.parse(decodeText(bytes, path));
  } catch (error) {
    throw damaged(`${path} is not valid JSON`, error);
  }
  const { format, generation, keyId, settings } = isRecord(stored)
    ? stored
    : ({} as Record<string, unknown>);
  if (isCount(format) && format > FORMAT) throw futureFormat(path, format, FORMAT);
  const hasValidKey = keyId === undefined || typeof keyId === 'string';
  if (
    !isCount(format) ||
    format < 1 ||
    !isCount(generation) ||
    !hasValidKey ||
    !isRecord(settings)
  ) {
    throw damaged(`${path} does not describe a store`);
  }
  return { format, generation, keyId, settings };
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const text = JSON.stringify(manifest, undefined, 2);
  writeFileAtomic(join(folder, MANIFEST_FILE), `${text}\n`);
}
