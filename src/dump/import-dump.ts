import { join } from 'node:path';
import * as v from 'valibot';
import { errorMessage } from '../base/errors.js';
import { isCount } from '../base/guards.js';
import { makeTempFolder } from '../base/temp-folder.js';
import { quote } from '../base/text.js';
import { Fault, type Place } from '../data/dumping/place.js';
import { DeviceName, Later, members, Uuid } from '../data/dumping/schemas.js';
import { type CheckedSection, counted, type Import } from '../data/dumping/section.js';
import { KINDS } from '../data/kinds.js';
import type { Device } from '../device/device.js';
import { ignoreInGit } from '../device/git-ignore.js';
import {
  DEVICE_TYPES,
  deviceFolderOf,
  type DeviceOptions,
  establishIdentity,
  readIdentity,
  storedIdentities,
} from '../device/identity.js';
import { withSyncPaused } from '../device/sync-pause.js';
import { DataFolder, type Destination } from './data-folder.js';
import { DumpFile } from './dump-file.js';
import { FORMAT, loadSections } from './format.js';

/** Hears what is being done, as often as that changes. */
export type Progress = (status: string) => void;

export interface ImportOptions {
  readonly progress?: Progress;
  /** Empties every device first, as `reset()` does, once the file has been found good. */
  readonly replace?: boolean;
  /** Gets the writing to do, after the check: the moment to stop the apps and take a snapshot. */
  readonly around?: (write: () => Promise<string>) => Promise<string>;
}

interface Checked {
  readonly devices: readonly { readonly options: DeviceOptions; readonly id?: string }[];
  readonly sections: readonly CheckedSection[];
}

/** Checks a whole dump and then adds it to a data folder. Resolves to a summary. */
export async function importDump(
  path: string,
  dataDir: string,
  progress: Progress,
): Promise<string> {
  const folder = new DataFolder(dataDir);
  return importInto(path, folder, { progress }).finally(() => folder.release());
}

/** Like `importDump`, for devices that the caller holds. */
export async function importInto(
  path: string,
  destination: Destination,
  { progress = () => undefined, replace = false, around = (write) => write() }: ImportOptions = {},
): Promise<string> {
  const temporary = makeTempFolder('arkdata-import-');
  const file = new DumpFile(path, join(temporary.path, 'text'));
  const releases: (() => Promise<void>)[] = [];
  let done = 0;
  let status = (): string => `Checked ${counted(done, 'entry', 'entries')}`;
  const job = {
    folder: temporary.path,
    isRunning: destination.isRunning,
    replaces: replace,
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
    return await around(() =>
      write(checked, destination, replace).catch((error: unknown) => {
        throw advise(
          error,
          'Only part of the file was imported. Importing it again adds the rest.',
        );
      }),
    );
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
  job: Omit<Import, 'devices' | 'knows' | 'nameWithId'>,
): Promise<Checked> {
  checkFormat(root);
  const all = await loadSections();
  const DumpedDevice = members({
    name: DeviceName,
    id: v.optional(Uuid),
    type: v.optional(v.picklist(DEVICE_TYPES)),
    securityLevel: v.optional(v.picklist([1, 2, 3, 4, 5])),
    ...Object.fromEntries(all.map(({ member }) => [member, Later])),
  });
  const listed = [...root.at('devices').distinct('device', DumpedDevice, ({ name }) => name)];
  const knows = (name: string): boolean =>
    listed.some(([device]) => device.name === name) || !!destination.claim(name);
  // An id that another device has is not this one's: its part of the file was copied, or renamed.
  const stored = listed.some(([{ id }]) => id) ? storedIdentities(destination.path) : [];
  const names = new Map<string | undefined, string>();
  for (const [{ name, id }] of listed) {
    const isTaken =
      names.has(id) || stored.some((other) => other.uuid === id && other.name !== name);
    if (id && !isTaken) names.set(id, name);
  }
  const sections: CheckedSection[] = [];
  for (const section of all) {
    const devices = listed.map(([{ name }, place]) => ({
      name,
      existing: job.replaces ? undefined : destination.claim(name),
      list: place.at(section.member),
    }));
    sections.push(
      await section.check({ ...job, devices, knows, nameWithId: (id) => names.get(id) }),
    );
  }
  const devices = listed.map(([{ name, type, securityLevel, id }]) => ({
    options: { name, type, securityLevel },
    id: names.get(id) === name ? id : undefined,
  }));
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

async function write(
  { devices, sections }: Checked,
  destination: Destination,
  replace: boolean,
): Promise<string> {
  const what = sections.flatMap(({ summary }) => summary || []);
  const list = new Intl.ListFormat('en-GB').format(what) || 'no data';
  const lines = [`Imported ${list}, on ${counted(devices.length, 'device')}.`];
  for (const { options, id } of devices) {
    const folder = deviceFolderOf(destination.path, options.name);
    if (id && !readIdentity(folder)) {
      ignoreInGit(destination.path);
      establishIdentity(folder, options, { bytes: () => Buffer.from(id, 'hex') });
    }
    const device = await destination.claimOrCreate(options);
    establishIdentity(folder, options, device.random);
    if (id && id !== device.identity.uuid)
      lines.push(
        `${quote(device.name)} keeps the networkId that it had here, and not the dumped one.`,
      );
  }
  await withSyncPaused(destination.isRunning ? destination.claimed() : [], async () => {
    for (const device of replace ? destination.claimed() : [])
      for (const kind of KINDS) await kind.snapshot?.putBack(device, undefined);
    // The check has found every name, or it has been created above.
    const deviceOf = (name: string): Device => destination.claim(name) as Device;
    for (const section of sections) await section.write(deviceOf, (line) => lines.push(line));
  });
  return lines.join('\n');
}

function advise(cause: unknown, advice: string): Error {
  return new Error(`${errorMessage(cause)}\n${advice}`, { cause });
}
