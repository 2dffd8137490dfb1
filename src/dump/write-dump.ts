import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder, listFolder } from '../base/files.js';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { deviceFolderOf, readIdentity } from '../device/identity.js';
import { JsonWriter, type Sink } from '../data/dumping/json-writer.js';
import { sortBy } from '../data/dumping/section.js';
import { DataFolder } from './data-folder.js';
import { FORMAT, loadSections, MAX_FILE_BYTES, MAX_FILE_MIB } from './format.js';

export interface DumpOutput {
  readonly write: Sink;
  /** Escape every character outside ASCII. */
  readonly ascii: boolean;
  /** Write encrypted stores as plain text. */
  readonly decrypt: boolean;
  readonly warn: (message: string) => void;
}

/** A dump without `decrypt` has met encrypted stores. It has written nothing. */
export class EncryptedDataError extends Error {
  constructor(readonly stores: readonly string[]) {
    const what = stores.length > 1 ? `and ${stores.length - 1} more are` : 'is';
    super(
      `${stores[0]} ${what} encrypted, and a dump is plain text. To write it anyway, add --decrypt.`,
    );
  }
}

/** Writes the data of every device in a folder. After a failure the text is not valid JSON. */
export async function writeDump(dataDir: string, output: DumpOutput): Promise<void> {
  if (!existsSync(dataDir)) {
    throw new Error(`The data folder ${dataDir} does not exist. Name one with --data-dir.`);
  }
  const folder = new DataFolder(dataDir);
  try {
    const devices = deviceNamesIn(dataDir, output).map((name) => folder.claimOrCreate({ name }));
    if (devices.length === 0) output.warn(`${dataDir} holds no devices.`);
    await write(devices, output, false);
  } finally {
    await folder.release();
  }
}

/** Like `writeDump`, for the devices of a running emulator. It holds what is committed. */
export function exportDevices(devices: readonly Device[], output: DumpOutput): Promise<void> {
  return write(devices, output, true);
}

/** Throws for a folder that holds data, but is no device's. */
function deviceNamesIn(dataDir: string, { warn }: DumpOutput): string[] {
  const root = join(dataDir, 'devices');
  return listFolder(root).flatMap((name) => {
    const folder = join(root, name);
    if (name.startsWith('.') || !isFolder(folder)) return [];
    const identity = readIdentity(folder);
    if (identity && deviceFolderOf(dataDir, identity.name) === folder) return identity.name;
    if (identity && existsSync(deviceFolderOf(dataDir, identity.name))) {
      warn(`The dump leaves out ${folder}, a copy of device ${quote(identity.name)}.`);
      return [];
    }
    if (identity) {
      throw new Error(
        `The folder of device ${quote(identity.name)} has been renamed to ${folder}. Rename it back, or move it away.`,
      );
    }
    if (!listFolder(folder).some((part) => part === 'kv' || part === 'apps')) return [];
    throw new Error(
      `${folder} holds data, but no device.json. Put back a copy, start the device once to give it a new identity, or move the folder away.`,
    );
  });
}

async function write(
  all: readonly Device[],
  output: DumpOutput,
  isRunning: boolean,
): Promise<void> {
  const sections = await loadSections();
  const json = new JsonWriter(output.write, output.ascii);
  const devices = sortBy(all, ({ name }) => [name]);
  const dump = { json, devices, isRunning, warn: output.warn };
  const encrypted = (output.decrypt ? [] : devices).flatMap((device) =>
    sections.flatMap((section) => section.encrypted?.(device) ?? []),
  );
  if (encrypted.length > 0) throw new EncryptedDataError(encrypted);
  const writeDevices = async (): Promise<void> => {
    for (const device of devices) {
      const { name, uuid, type, securityLevel } = device.identity;
      await json.object({ name, id: uuid, type, securityLevel }, async () => {
        for (const section of sections)
          await json.array(section.member, () => section.write(device, dump));
      });
    }
  };
  await json.object({ arkdataDump: FORMAT }, () => json.array('devices', writeDevices));
  await json.end();
  if (json.size > MAX_FILE_BYTES)
    output.warn(`The dump is larger than ${MAX_FILE_MIB} MiB. To import it, split it first.`);
}
