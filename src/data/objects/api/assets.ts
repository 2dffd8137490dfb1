import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { ASSET_MEMBERS, decoded } from '../engine/asset-files.js';
import { FileView } from '../../../system/file/distributed/file-view.js';
import { DISTRIBUTED_FILES } from '../../../system/file/places.js';
import { quote } from '../../../base/text.js';

const TEXT_MEMBERS = ASSET_MEMBERS.filter((member) => member !== 'status');

/** Whether a value has an asset's six texts, perhaps a status, and nothing else. */
export function isAsset(value: unknown): value is Record<string, unknown> {
  return (
    isRecord(value) &&
    Object.keys(value).every((key) => ASSET_MEMBERS.includes(key)) &&
    TEXT_MEMBERS.every((member) => typeof value[member] === 'string') &&
    ['number', 'undefined'].includes(typeof value.status)
  );
}

/** The asset for the file in `distributedFilesDir` that has the last name in `uri`. */
export function assetOfFile(device: Device, uri: string): object {
  const name = decoded(uri.slice(uri.lastIndexOf('/') + 1));
  const path = `${DISTRIBUTED_FILES}/${name}`;
  try {
    const stat = device.service(FileView).stat(path);
    const seconds = (ms: number): string => String(Math.floor(ms / 1000));
    const [createTime, modifyTime] = [seconds(stat.ctimeMs), seconds(stat.mtimeMs)];
    return { name, uri, path, createTime, modifyTime, size: String(stat.size) };
  } catch {
    device.hints.report(
      'object-asset-missing',
      `There is no file ${quote(name)} directly in distributedFilesDir, so its asset is blank. Write the file first.`,
    );
    return { name: '', uri: '', path: '', createTime: 0, modifyTime: 0, size: 0 };
  }
}
