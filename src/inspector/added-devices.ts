// The devices that were added on the page. The data folder remembers them for the next run.
import { join } from 'node:path';
import { errorMessage } from '../base/errors.js';
import { readFileIfPresent, writeFileAtomic } from '../base/files.js';
import { isArrayOf, isString } from '../base/guards.js';
import { printable, quote } from '../base/text.js';
import { deviceFolderOf, type DeviceOptions, readIdentity } from '../device/identity.js';
import { AppRunner } from '../emulator/app-runner.js';
import type { EmulatedDevice } from '../emulator/emulated-device.js';
import type { Emulator } from '../emulator/emulator.js';
import { Refusal } from './refused-request.js';

const FILE = 'inspector-devices.json';
/** How long the calls that an app makes on its way out may take. */
const FAREWELL_MS = 2000;

/** The file holds no data, so a bad one counts as empty. */
export function addedNames({ host }: Emulator): readonly string[] {
  try {
    const names: unknown = JSON.parse(String(readFileIfPresent(join(host.settings.dataDir, FILE))));
    return isArrayOf(names, isString) ? names : [];
  } catch {
    return [];
  }
}

export async function addDevice(emulator: Emulator, options: DeviceOptions): Promise<void> {
  const tooEarly = new Set<string>();
  const stopListening = emulator.host.events.listen((event) => {
    if (event.type === 'hint' && event.id === 'sync-peer-not-launched') tooEarly.add(event.device);
  });
  try {
    const device = await emulator.addDevice(options);
    remember(emulator, [...addedNames(emulator), device.name]);
    await AppRunner.of(emulator).launch([device]);
    // These synced as the device appeared, before its app ran. On a new link they do so again.
    for (const peer of emulator.devices)
      if (peer !== device && tooEarly.has(peer.name)) emulator.cutLink(peer, device);
  } finally {
    stopListening();
  }
}

/** Its data stays in the folder, for a later device of that name. */
export async function removeDevice(emulator: Emulator, device: EmulatedDevice): Promise<void> {
  const names = addedNames(emulator);
  if (!names.includes(device.name)) {
    throw new Refusal(409, `${quote(device.name)} was not added on this page, so it stays.`);
  }
  await AppRunner.of(emulator).end([device], FAREWELL_MS);
  await emulator.removeDevice(device);
  remember(
    emulator,
    names.filter((name) => name !== device.name),
  );
}

/** Starts those that an earlier run added, unless their folders are gone. It launches no app. */
export async function bringBackAdded(emulator: Emulator): Promise<void> {
  for (const name of addedNames(emulator)) {
    if (emulator.devices.some((device) => device.name === name)) continue;
    try {
      if (readIdentity(deviceFolderOf(emulator.dataDir, name))) await emulator.addDevice({ name });
    } catch (error) {
      process.stderr.write(`${printable(`[${name}] was not started. ${errorMessage(error)}`)}\n`);
    }
  }
}

function remember(emulator: Emulator, names: readonly string[]): void {
  writeFileAtomic(join(emulator.dataDir, FILE), `${JSON.stringify([...new Set(names)])}\n`);
}
