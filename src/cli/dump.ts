import { resolve } from 'node:path';
import { printable } from '../base/text.js';
import { steadyClock } from '../base/time.js';
import { defaultDataDir } from '../device/default-device.js';
import { importDump, type Progress } from '../dump/import-dump.js';
import { writeDump } from '../dump/write-dump.js';
import { exit, interrupted } from './process-events.js';

export interface DumpFlags {
  readonly dataDir?: string;
  readonly decrypt?: boolean;
}

const PROGRESS_INTERVAL_MS = 1000;

export async function dump({ dataDir, decrypt = false }: DumpFlags): Promise<void> {
  // Leaving by `exit` removes the locks and the temporary files.
  void interrupted().then(exit);
  await writeDump(resolve(dataDir ?? defaultDataDir()), {
    write: (text) => new Promise((resolve) => process.stdout.write(text, () => resolve())),
    // PowerShell decodes what it redirects by the console's code page, which ruins UTF-8.
    ascii: process.platform === 'win32' && !process.stdout.isTTY,
    decrypt,
    warn: (message) => tell(`warning: ${message}`),
  });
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
