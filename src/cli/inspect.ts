import { existsSync } from 'node:fs';
import { printable } from '../base/text.js';
import { defaultDataDir } from '../device/default-device.js';
import { DeviceInUseError } from '../device/device-lock.js';
import { storedIdentities } from '../device/identity.js';
import { createEmulator } from '../create-emulator.js';
import type { Emulator } from '../emulator/emulator.js';
import { exit, interrupted } from './process-events.js';

export interface InspectFlags {
  readonly dataDir?: string;
  readonly port?: number;
}

/** `arkdata inspect`. */
export async function inspect({ dataDir = defaultDataDir(), port }: InspectFlags): Promise<never> {
  const interruption = interrupted();
  const emulator = await createEmulator({ dataDir });
  let status: number;
  try {
    const { url } = await emulator.inspect({ port, keepAddress: existsSync(dataDir) });
    await startFreeDevices(emulator);
    announceInspector(url);
    status = await interruption;
  } finally {
    await emulator.close();
  }
  return exit(status);
}

export function announceInspector(url: string): void {
  process.stdout.write(`The inspector is at ${url} (Ctrl-C stops it)\n`);
}

async function startFreeDevices(emulator: Emulator): Promise<void> {
  const identities = storedIdentities(emulator.dataDir);
  if (identities.length === 0) {
    return note(`${emulator.dataDir} holds no devices. Name another folder with --data-dir.`);
  }
  for (const { name } of identities) {
    await emulator.addDevice({ name }).catch((error: unknown) => {
      if (!(error instanceof DeviceInUseError)) throw error;
      note(`[${name}] runs in another process, so it is shown as a peer, without its data.`);
    });
  }
  // With no device of its own, the emulator has not looked for other processes yet.
  await emulator.host.network.steady();
}

function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
