// The files that an object's assets name. They lie in `distributedFilesDir`, and travel on request.
import { closeSync, openSync, readSync } from 'node:fs';
import { posix } from 'node:path';
import { errorCode, errorMessage } from '../../../base/errors.js';
import { writeFileAtomic } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import type { PeerInfo } from '../../../network/link.js';
import { SyncError } from '../../../replica/sync/sync-error.js';
import type { Device } from '../../../device/device.js';
import { malformedMessage } from '../../../device/peer-services.js';
import { type Fields, valueOf } from './field-text.js';
import { askAboutObject } from './object-requests.js';

export const DISTRIBUTED_FILES = '/data/storage/el2/distributedfiles';

export const ASSET_MEMBERS = ['status', 'name', 'uri', 'path', 'createTime', 'modifyTime', 'size'];

const PART_BYTES = 2 * 1024 * 1024;

/** `photo` and `size` for the field `photo.size`; undefined for an ordinary property. */
export function assetMemberOf(field: string): { asset: string; member: string } | undefined {
  const dot = field.lastIndexOf('.');
  const member = field.slice(dot + 1);
  return dot > 0 && ASSET_MEMBERS.includes(member)
    ? { asset: field.slice(0, dot), member }
    : undefined;
}

export function assetsAmong(fields: Fields): string[] {
  return [...new Set([...fields.keys()].flatMap((field) => assetMemberOf(field)?.asset ?? []))];
}

/** Copies an asset's file from `peer`. False, with a hint, if it did not arrive. */
export async function fetchAssetFile(
  device: Device,
  peer: PeerInfo,
  sessionId: string,
  fields: Fields,
  asset: string,
): Promise<boolean> {
  const path = pathOf(fields, asset);
  if (path === undefined) return true;
  try {
    const target = hostPathOf(device, path);
    const parts: Buffer[] = [];
    do {
      const request = { kind: 'file', sessionId, path, offset: parts.length * PART_BYTES } as const;
      const part = await askAboutObject(device, peer.networkId, request);
      if (typeof part !== 'string') throw malformedMessage();
      parts.push(Buffer.from(part, 'base64'));
    } while (parts.at(-1)?.length === PART_BYTES);
    if (!device.stopped) writeFileAtomic(target, Buffer.concat(parts));
    return true;
  } catch (error) {
    const hint = `The file of the asset ${quote(asset)} did not arrive from ${quote(peer.name)}. ${errorMessage(error)}`;
    device.hints.report('object-asset-missing', hint);
    return false;
  }
}

export function readAssetPart(device: Device, path: string, offset: number): string {
  const hostPath = hostPathOf(device, path);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(hostPath, 'r');
    const part = Buffer.allocUnsafe(PART_BYTES);
    return part.toString('base64', 0, readSync(descriptor, part, 0, PART_BYTES, offset));
  } catch (error) {
    const reason = `It cannot read ${quote(path, 300)} (${String(errorCode(error))}). Write the file before the asset names it.`;
    throw new SyncError('storage', 'object-asset-missing', reason);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** From the asset's `uri`, or else its `name`. Undefined for a blank asset. */
function pathOf(fields: Fields, asset: string): string | undefined {
  const [uri, name] = ['uri', 'name'].map((member) => valueOf(fields.get(`${asset}.${member}`)));
  if (typeof uri === 'string' && uri.includes(`${DISTRIBUTED_FILES}/`)) {
    return decoded(uri.slice(uri.indexOf(`${DISTRIBUTED_FILES}/`)));
  }
  return typeof name === 'string' && name !== '' ? `${DISTRIBUTED_FILES}/${name}` : undefined;
}

export function decoded(uriPart: string): string {
  try {
    return decodeURIComponent(uriPart);
  } catch {
    return uriPart;
  }
}

function hostPathOf(device: Device, path: string): string {
  if (posix.resolve('/', path).startsWith(`${DISTRIBUTED_FILES}/`)) {
    return device.sandbox.hostPath(device.host.settings.bundleName, path);
  }
  const reason = `${quote(path, 300)} is not in distributedFilesDir, and only files there can travel.`;
  throw new SyncError('refused', 'object-asset-missing', reason);
}
