import { join } from 'node:path';
import * as v from 'valibot';
import { decodeText } from '../../../base/decode-text.js';
import { readFileIfPresent, writeFileAtomic } from '../../../base/files.js';
import { count } from '../../../base/schemas.js';
import { damaged, futureFormat } from '../../storage-error.js';

/** The version of everything in a store's folder; docs/internals/storage-format.md describes it. */
export const FORMAT = 3;

export const MANIFEST_FILE = 'store.json';

const MANIFEST = v.object({
  format: v.pipe(count, v.minValue(1)),
  /** The database is in the folder `data-<generation>`. */
  generation: count,
  /** Present if the store is encrypted. */
  keyId: v.optional(v.string()),
  /** The upper layers' own, as JSON. Never encrypted. */
  settings: v.record(v.string(), v.unknown()),
});

/** Replacing this file is what makes a creation, a restore or a new key take effect. */
export type Manifest = Readonly<v.InferOutput<typeof MANIFEST>>;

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
  if (v.is(v.object({ format: count }), stored) && stored.format > FORMAT) {
    throw futureFormat(path, stored.format, FORMAT);
  }
  if (!v.is(MANIFEST, stored)) throw damaged(`${path} does not describe a store`);
  return stored;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const text = JSON.stringify(manifest, undefined, 2);
  writeFileAtomic(join(folder, MANIFEST_FILE), `${text}\n`);
}
