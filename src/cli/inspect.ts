import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { printable } from '../base/text.js';
import { defaultDataDir } from '../device/default-device.js';
import { DeviceInUseError } from '../device/device-lock.js';
import { storedIdentities } from '../device/identity.js';
import { createEmulator } from '../create-emulator.js';
import type { Emulator } from '../emulator/emulator.js';
import type { ReplayOptions } from '../explore/options.js';
import { Desk } from '../inspector/scenarios/desk.js';
import { exit, interrupted } from './process-events.js';
import { offerInspector } from './running-inspector.js';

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
    if (existsSync(dataDir)) offerInspector(dataDir, url);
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

/** For the page's buttons. Its code loads when one is pressed. */
export function offerExplorer(
  emulator: Emulator,
  project: string,
  { setup, language }: Pick<ReplayOptions, 'setup' | 'language'>,
): void {
  const desk = emulator.host.service(Desk);
  const load = (): Promise<typeof import('./page-explorer.js')> => import('./page-explorer.js');
  desk.explorer = {
    given: { setup: setup?.map((file) => resolve(file)), language },
    search: async (options) => (await load()).explore({ ...options, project }),
    judge: async (scenario) => (await load()).verdictOn(scenario, { project }),
    show: async (file) => (await load()).showScenario(file, project),
  };
  desk.touch();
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
