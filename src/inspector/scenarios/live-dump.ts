// The running app's side of `arkdata dump`.
import type { ServerResponse } from 'node:http';
import { errorMessage } from '../../base/errors.js';
import { storedIdentities } from '../../device/identity.js';
import { DataFolder } from '../../dump/data-folder.js';
import { exportDevices } from '../../dump/write-dump.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { RequestOf } from '../protocol.js';
import type { DumpPart } from '../scenario-protocol.js';
import { SAFETY_HEADERS } from '../server/request-guard.js';

/** It has the folder's devices that do not run, too. */
export async function sendDump(
  emulator: Emulator,
  options: RequestOf<'dump'>,
  response: ServerResponse,
): Promise<void> {
  response.writeHead(200, { ...SAFETY_HEADERS, 'content-type': 'application/x-ndjson' });
  let resume = (): void => undefined;
  response.once('close', () => resume());
  const send = (part: DumpPart): Promise<void> =>
    new Promise((resolve) => {
      resume = resolve;
      response.write(`${JSON.stringify(part)}\n`, () => resolve());
    });
  const warnings: string[] = [];
  const folder = new DataFolder(emulator.dataDir);
  let failure: string | undefined;
  try {
    const running = emulator.devices.map((device) => EmulatedDevice.unwrap(device));
    const resting = storedIdentities(emulator.dataDir)
      .filter(({ name }) => running.every((device) => device.name !== name))
      .map(({ name }) => folder.claimOrCreate({ name }));
    await exportDevices([...running, ...resting], {
      ...options,
      warn: (warning) => warnings.push(warning),
      write: (text) =>
        response.destroyed ? Promise.reject(new Error('The reader has gone.')) : send({ text }),
    });
  } catch (error) {
    failure = errorMessage(error);
  }
  await folder.release();
  for (const warning of warnings) await send({ warning });
  await send({ failure, isLast: true });
}
