import { join } from 'node:path';
import * as v from 'valibot';
import { errorMessage } from '../base/errors.js';
import { isCount } from '../base/guards.js';
import { makeTempFolder } from '../base/temp-folder.js';
import { Fault, type Place } from '../data/dumping/place.js';
import { DeviceName, Later, members } from '../data/dumping/schemas.js';
import { type CheckedSection, counted, type Import } from '../data/dumping/section.js';
import type { Device } from '../device/device.js';
import { DEVICE_TYPES, type DeviceOptions, establishIdentity } from '../device/identity.js';
import { withSyncPaused } from '../device/sync-pause.js';
import { DataFolder, type Destination } from './data-folder.js';
import { DumpFile } from './dump-file.js';
import { FORMAT, loadSections } from './format.js';

/** Hears what is being done, as often as that changes. */
export type Progress = (status: string) => void;

interface Checked {
  readonly devices: readonly DeviceOptions[];
  readonly sections: readonly CheckedSection[];
}

/** Checks a whole dump and then adds it to a data folder. Resolves to a summary. */
export async function importDump(
  path: string,
  dataDir: string,
  progress: Progress,
): Promise<string> {
  const folder = new DataFolder(dataDir);
  return importInto(path, folder, progress).finally(() => folder.release());
}

/** Like `importDump`, for devices that the caller holds. */
export async function importInto(
  path: string,
  destination: Destination,
  progress: Progress = () => undefined,
): Promise<string> {
  const temporary = makeTempFolder('arkdata-import-');
  const file = new DumpFile(path, join(temporary.path, 'text'));
  const releases: (() => Promise<void>)[] = [];
  let done = 0;
  let status = (): string => `Checked ${counted(done, 'entry', 'entries')}`;
  const job = {
    folder: temporary.path,
    isRunning: destination.isRunning,
    atEnd: (release: () => Promise<void>) => void releases.push(release),
    advance(entries: number): void {
      done += entries;
      if (entries > 1 || done % 1000 === 0) progress(status());
    },
  };
  try {
    const checked = await file
      .parse((bytes) => progress(`Read ${Math.floor(bytes / 2 ** 20)} MiB of ${path}`))
      .then((root) => check(root, destination, job))
      .catch((error: unknown) => {
        throw advise(error instanceof Fault ? file.explain(error) : error, 'Nothing was imported.');
      });
    const total = counted(done, 'entry', 'entries');
    [done, status] = [0, () => `Imported ${done.toLocaleString('en-US')} of ${total}`];
    return await write(checked, destination).catch((error: unknown) => {
      throw advise(error, 'Only part of the file was imported. Importing it again adds the rest.');
    });
  } finally {
    file.close();
    for (const release of releases) await release();
    temporary.remove();
  }
}

/** Also claims every device that the dump names and the destination has. */
async function check(
  root: Place,
  destination: Destination,
  job: Omit<Import, 'devices' | 'knows'>,
): Promise<Checked> {
  checkFormat(root);
  const all = await loadSections();
  const DumpedDevice = members({
    name: DeviceName,
    type: v.optional(v.picklist(DEVICE_TYPES)),
    securityLevel: v.optional(v.picklist([1, 2, 3, 4, 5])),
    ...Object.fromEntries(all.map(({ member }) => [member, Later])),
  });
  const listed = [...root.at('devices').distinct('device', DumpedDevice, ({ name }) => name)];
  const knows = (name: string): boolean =>
    listed.some(([device]) => device.name === name) || !!destination.claim(name);
  const sections: CheckedSection[] = [];
  for (const section of all) {
    const devices = listed.map(([{ name }, place]) => ({
      name,
      existing: destination.claim(name),
      list: place.at(section.member),
    }));
    sections.push(await section.check({ ...job, devices, knows }));
  }
  const devices = listed.map(([{ name, type, securityLevel }]) => ({ name, type, securityLevel }));
  return { devices, sections };
}

function checkFormat(root: Place): void {
  const version = root.at('arkdataDump');
  if (version.value === undefined) {
    throw root.fault(
      `This is not a dump, which starts with { "arkdataDump": ${FORMAT}, "devices": [.`,
    );
  }
  if (isCount(version.value) && version.value > FORMAT) {
    throw version.fault(
      `The format is version ${version.value}, and this release reads up to ${FORMAT}. Upgrade arkdata-emulator.`,
    );
  }
  const arkdataDump = v.literal(FORMAT, `the number ${FORMAT}`);
  root.read(members({ arkdataDump, devices: v.array(v.unknown()) }));
}

async function write({ devices, sections }: Checked, destination: Destination): Promise<string> {
  const claimed: Device[] = [];
  for (const options of devices) {
    const device = await destination.claimOrCreate(options);
    establishIdentity(device.folder, options, device.random);
    claimed.push(device);
  }
  const what = sections.flatMap(({ summary }) => summary || []);
  const list = new Intl.ListFormat('en-GB').format(what) || 'no data';
  const lines = [`Imported ${list}, on ${counted(devices.length, 'device')}.`];
  await withSyncPaused(destination.isRunning ? claimed : [], async () => {
    // The check has found every name, or it has been created above.
    const deviceOf = (name: string): Device => destination.claim(name) as Device;
    for (const section of sections) await section.write(deviceOf, (line) => lines.push(line));
  });
  return lines.join('\n');
}

function advise(cause: unknown, advice: string): Error {
  return new Error(`${errorMessage(cause)}\n${advice}`, { cause });
}
