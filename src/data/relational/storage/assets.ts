import { isRecord } from '../../../base/guards.js';
import { compareUtf8 } from '../../../base/text.js';
import { RelationalError } from './relational-error.js';

/** A file attachment, as a column holds it. */
export interface StoredAsset {
  readonly name: string;
  readonly uri: string;
  readonly path: string;
  readonly createTime: string;
  readonly modifyTime: string;
  readonly size: string;
  readonly extension: string;
  readonly status: number;
}

export const ASSET_STATUS = {
  UNKNOWN: 0,
  INSERT: 2,
  UPDATE: 3,
  DELETE: 4,
  DOWNLOADING: 6,
} as const;

const ASSET_MAGIC = 0x41534554;
const ASSETS_MAGIC = 0x41534553;
const HEADER_BYTES = 6;

function header(magic: number, size: number): Buffer {
  if (size > 0xffff) {
    throw new RelationalError(
      'other',
      'An asset holds at most 64 KiB of text, and a list at most 65535 assets.',
    );
  }
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.writeUInt32LE(magic);
  bytes.writeUInt16LE(size, 4);
  return bytes;
}

function sizeInHeader(bytes: Buffer, magic: number): number | undefined {
  const isMarked = bytes.length >= HEADER_BYTES && bytes.readUInt32LE() === magic;
  return isMarked ? bytes.readUInt16LE(4) : undefined;
}

export function encodeAsset(asset: StoredAsset): Buffer {
  const hash = asset.status === ASSET_STATUS.DELETE ? '' : `${asset.modifyTime}_${asset.size}`;
  const fields = { ...asset, hash, id: '', version: 0, expiresTime: 0 };
  const json = Buffer.from(JSON.stringify(fields, Object.keys(fields).sort()));
  return Buffer.concat([header(ASSET_MAGIC, json.length), json]);
}

export function encodeAssets(assets: readonly StoredAsset[]): Buffer {
  return Buffer.concat([header(ASSETS_MAGIC, assets.length), ...assets.map(encodeAsset)]);
}

export function decodeAsset(bytes: Buffer): StoredAsset | undefined {
  const length = sizeInHeader(bytes, ASSET_MAGIC);
  if (length === undefined) return undefined;
  let fields: unknown;
  try {
    fields = JSON.parse(bytes.toString('utf8', HEADER_BYTES, HEADER_BYTES + length));
  } catch {
    return undefined;
  }
  if (!isRecord(fields)) return undefined;
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  return {
    name: text(fields.name),
    uri: text(fields.uri),
    createTime: text(fields.createTime),
    modifyTime: text(fields.modifyTime),
    size: text(fields.size),
    path: text(fields.path),
    extension: text(fields.extension),
    // The top four bits are flags of the cloud service.
    status: Number(fields.status) & 0x0fffffff,
  };
}

export function decodeAssets(bytes: Buffer): StoredAsset[] | undefined {
  const count = sizeInHeader(bytes, ASSETS_MAGIC);
  if (count === undefined) return undefined;
  const assets: StoredAsset[] = [];
  let rest = bytes.subarray(HEADER_BYTES);
  while (assets.length < count) {
    const asset = decodeAsset(rest);
    if (!asset) return undefined;
    assets.push(asset);
    rest = rest.subarray(HEADER_BYTES + rest.readUInt16LE(4));
  }
  return assets;
}

/** What an ASSET cell holds after an update. An asset of another name changes nothing. */
export function mergeAsset(old: StoredAsset | undefined, next: StoredAsset): StoredAsset {
  const isDeletion = next.status === ASSET_STATUS.DELETE;
  if (!old) return isDeletion ? next : { ...next, status: ASSET_STATUS.INSERT };
  if (old.name !== next.name) return old;
  if (isDeletion) return { ...old, status: next.status, modifyTime: '', size: '', extension: '' };
  if (old.status === ASSET_STATUS.DELETE || old.status >= ASSET_STATUS.DOWNLOADING) return old;
  const differs = (field: keyof StoredAsset): boolean => old[field] !== next[field];
  const isEdited = differs('modifyTime') || differs('size');
  if (!isEdited && !differs('uri') && !differs('path') && !differs('extension')) return old;
  const isOnlyMoved = !isEdited && differs('uri') && differs('path');
  return { ...next, status: isOnlyMoved ? old.status : ASSET_STATUS.UPDATE };
}

/** What an ASSETS cell holds after an update: the old and the new, merged and sorted by name. */
export function mergeAssets(
  old: readonly StoredAsset[],
  next: readonly StoredAsset[],
): StoredAsset[] {
  const byName = new Map(old.map((asset) => [asset.name, asset]));
  for (const asset of next) {
    const known = byName.get(asset.name);
    byName.set(
      asset.name,
      known ? mergeAsset(known, asset) : { ...asset, status: ASSET_STATUS.INSERT },
    );
  }
  return [...byName.values()].sort((a, b) => compareUtf8(a.name, b.name));
}
