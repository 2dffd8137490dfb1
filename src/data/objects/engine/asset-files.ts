// The files that an object's assets name. They lie in `distributedFilesDir`.
import { posix } from 'node:path';
import * as v from 'valibot';
import { errorCode } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { PeerInfo } from '../../../network/link.js';
import { FileView } from '../../../system/file/distributed/file-view.js';
import { Content, Transfers } from '../../../system/file/distributed/transfers.js';
import { FileFailure } from '../../../system/file/file-error.js';
import { DEFAULT_LABEL, Label, setLabel } from '../../../system/file/labels.js';
import { DISTRIBUTED_FILES, isDistributed, ownPath } from '../../../system/file/places.js';
import { valueOf } from './field-text.js';

export const ASSET_MEMBERS = ['status', 'name', 'uri', 'path', 'createTime', 'modifyTime', 'size'];

/** An asset's file as it was when the asset was sent, or why it cannot travel. */
export const AssetFile = v.union([
  v.object({
    asset: v.string(),
    path: v.pipe(v.string(), v.check(isDistributed)),
    content: Content,
    label: v.optional(Label),
  }),
  v.object({ asset: v.string(), problem: v.string() }),
]);
export type AssetFile = v.InferOutput<typeof AssetFile>;

/** `photo` and `size` for the field `photo.size`; undefined for an ordinary property. */
export function assetMemberOf(field: string): { asset: string; member: string } | undefined {
  const dot = field.lastIndexOf('.');
  const member = field.slice(dot + 1);
  return dot > 0 && ASSET_MEMBERS.includes(member)
    ? { asset: field.slice(0, dot), member }
    : undefined;
}

/** Whether a change of this field means that an asset's file has changed. */
export function standsForFile(field: string): boolean {
  return ['size', 'modifyTime'].includes(assetMemberOf(field)?.member ?? '');
}

/** The property of the object that a field belongs to. */
export function propertyOf(field: string): string {
  return assetMemberOf(field)?.asset ?? field;
}

/** Lets `peer` fetch the files of the assets among `names`. A blank asset has none. */
export function offerAssetFiles(
  device: Device,
  peer: Pick<PeerInfo, 'securityLevel'>,
  names: readonly string[],
  fields: { get(name: string): string | undefined },
): AssetFile[] {
  const view = device.service(FileView);
  const assets = new Set(names.flatMap((name) => assetMemberOf(name)?.asset ?? []));
  return [...assets].flatMap((asset): AssetFile | [] => {
    const path = pathOf(
      ...['uri', 'name'].map((member) => valueOf(fields.get(`${asset}.${member}`))),
    );
    if (path === undefined) return [];
    const refusal = (why: string): AssetFile => ({ asset, problem: `${quote(path, 300)} ${why}` });
    if (!isDistributed(path))
      return refusal('is not in distributedFilesDir, and only files there can travel.');
    try {
      const label = view.labelOf(path);
      if ((label ?? DEFAULT_LABEL) > peer.securityLevel) {
        return refusal(
          `has the label s${label ?? DEFAULT_LABEL}, too high for the security level ${peer.securityLevel}.`,
        );
      }
      return { asset, path, label, content: device.service(Transfers).offer(view.toRead(path)) };
    } catch (error) {
      const cause = error instanceof FileFailure ? error.message : String(errorCode(error));
      return refusal(
        `is a file that it cannot read (${cause}). Write the file before the asset names it.`,
      );
    }
  });
}

/**
 * Fetches assets' files, and then calls `arrived`, which puts those that it still wants in place.
 * False, without that call, if one has changed since it was offered. Rejects if the link breaks.
 */
export async function withAssetFiles(
  device: Device,
  peer: PeerInfo,
  files: readonly AssetFile[],
  arrived: () => void,
): Promise<boolean> {
  const transfers = device.service(Transfers);
  const contents = files.flatMap((file) => ('content' in file ? file.content : []));
  const releases = contents.map((content) => transfers.hold(content));
  try {
    for (const content of contents) if (!(await transfers.fetch(peer, content))) return false;
    arrived();
    return true;
  } finally {
    for (const release of releases) release();
  }
}

/** Makes a file that has arrived this device's own, or explains why it stayed behind. */
export function placeAssetFile(device: Device, peer: PeerInfo, file: AssetFile): void {
  if ('problem' in file) {
    const hint = `The file of the asset ${quote(file.asset)} did not arrive from ${quote(peer.name)}. ${file.problem}`;
    return device.hints.report('object-asset-missing', hint);
  }
  const hostPath = ownPath(device, file.path);
  device.service(Transfers).install(file.content, hostPath);
  if (file.label !== undefined) setLabel(device, file.path, file.label);
  device.service(FileView).touched(hostPath);
}

/** From the asset's `uri`, or else its `name`. Undefined for a blank asset. */
function pathOf(uri?: unknown, name?: unknown): string | undefined {
  if (typeof uri === 'string' && uri.includes(`${DISTRIBUTED_FILES}/`)) {
    return posix.resolve(decoded(uri.slice(uri.indexOf(`${DISTRIBUTED_FILES}/`))));
  }
  return typeof name === 'string' && name !== '' ? posix.join(DISTRIBUTED_FILES, name) : undefined;
}

export function decoded(uriPart: string): string {
  try {
    return decodeURIComponent(uriPart);
  } catch {
    return uriPart;
  }
}
