import { resolve } from 'node:path';
import { printable } from '../base/text.js';
import { steadyClock } from '../base/time.js';
import { defaultDataDir } from '../device/default-device.js';
import { DeviceInUseError } from '../device/device-lock.js';
import { importDump, type Progress } from '../dump/import-dump.js';
import { type DumpOutput, writeDump } from '../dump/write-dump.js';
import type { DumpPart } from '../inspector/scenario-protocol.js';
import { exit, interrupted } from './process-events.js';
import { askInspector } from './running-inspector.js';

export interface DumpFlags {
  readonly dataDir?: string;
  readonly decrypt?: boolean;
}

const PROGRESS_INTERVAL_MS = 1000;

export async function dump({ dataDir, decrypt = false }: DumpFlags): Promise<void> {
  // Leaving by `exit` removes the locks and the temporary files.
  void interrupted().then(exit);
  const folder = resolve(dataDir ?? defaultDataDir());
  const output: DumpOutput = {
    write: (text) => new Promise((resolve) => process.stdout.write(text, () => resolve())),
    // PowerShell decodes what it redirects by the console's code page, which ruins UTF-8.
    ascii: process.platform === 'win32' && !process.stdout.isTTY,
    decrypt,
    warn: (message) => tell(`warning: ${message}`),
  };
  await writeDump(folder, output).catch(async (error: unknown) => {
    if (!(error instanceof DeviceInUseError)) throw error;
    const answer = await askInspector(folder, 'dump', { decrypt, ascii: output.ascii });
    if (answer) return passOn(answer, output);
    throw new Error(`${error.message} With --inspect, an app can be dumped while it runs.`);
  });
}

async function passOn(answer: AsyncIterable<string>, { write, warn }: DumpOutput): Promise<void> {
  for await (const line of answer) {
    const { text, warning, failure, isLast } = JSON.parse(line) as DumpPart;
    if (text !== undefined) await write(text);
    if (warning !== undefined) warn(warning);
    if (failure !== undefined) throw new Error(failure);
    if (isLast) return;
  }
  throw new Error('The app ended during the dump, which is incomplete.');
}

export async function importFile(file: string, { dataDir }: DumpFlags): Promise<void> {
  void interrupted().then(exit);
  const summary = await importDump(file, resolve(dataDir ?? defaultDataDir()), occasionally());
  process.stdout.write(`${printable(summary)}\n`);
}

/** Silent for quick work. */
function occasionally(): Progress {
  let last = steadyClock();
  return (status) => {
    if (steadyClock() - last < PROGRESS_INTERVAL_MS) return;
    last = steadyClock();
    tell(status);
  };
}

function tell(message: string): void {
  process.stderr.write(`arkdata: ${printable(message)}\n`);
}
