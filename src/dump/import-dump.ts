import { join } from 'node:path';
import { errorMessage } from '../base/errors.js';
import { makeTempFolder } from '../base/temp-folder.js';
import { releaseClosedFiles } from '../data/relational/storage/libsql.js';
import { type CheckedImport, checkImport, type Staging } from './check-import.js';
import { DataFolder, type Destination } from './data-folder.js';
import { counted } from './format.js';
import { JsonFile } from './json-file.js';
import { Fault } from './place.js';
import { readDump } from './read-dump.js';
import { Spool } from './spool.js';
import { StagedRows } from './staged-rows.js';
import { writeImport } from './write-import.js';

/** Hears what is being done, as often as that changes. */
export type Progress = (status: string) => void;

/** Checks a whole dump and then adds it to a data folder. Resolves to a summary. */
export async function importDump(
  path: string,
  dataDir: string,
  progress: Progress,
): Promise<string> {
  const folder = new DataFolder(dataDir);
  try {
    return await importInto(path, folder, progress);
  } finally {
    await folder.release();
  }
}

/** Like `importDump`, for devices that the caller holds. */
export async function importInto(
  path: string,
  destination: Destination,
  progress: Progress = () => undefined,
): Promise<string> {
  const temporary = makeTempFolder('arkdata-import-');
  const spool = new Spool(join(temporary.path, 'text'));
  const staging = { folder: temporary.path, rows: new StagedRows(join(temporary.path, 'rows')) };
  try {
    const checked = await readChecked(path, spool, destination, staging, progress).catch(
      withAdvice('Nothing was imported.'),
    );
    const total = counted(checked.entries, 'entry', 'entries');
    let done = 0;
    const replaced = await writeImport(checked, destination, staging.rows, (entries) => {
      done += entries;
      progress(`Imported ${done.toLocaleString('en-US')} of ${total}`);
    }).catch(withAdvice('Only part of the file was imported. Importing it again adds the rest.'));
    return [summarise(checked), ...replaced].join('\n');
  } finally {
    spool.close();
    await staging.rows.close();
    await releaseClosedFiles();
    temporary.remove();
  }
}

async function readChecked(
  path: string,
  spool: Spool,
  destination: Destination,
  staging: Staging,
  progress: Progress,
): Promise<CheckedImport> {
  const file = await JsonFile.read(path, spool, (share) =>
    progress(`Checking ${path}: ${Math.floor(share * 100)}%`),
  );
  try {
    return await checkImport(readDump(file.parse()), destination, staging, (entries) => {
      if (entries % 1000 === 0) progress(`Checked ${counted(entries, 'entry', 'entries')}`);
    });
  } catch (error) {
    throw error instanceof Fault ? file.explain(error) : error;
  }
}

function withAdvice(advice: string): (cause: unknown) => never {
  return (cause) => {
    throw new Error(`${errorMessage(cause)}\n${advice}`, { cause });
  };
}

function summarise({ devices, groups, drafts, entries }: CheckedImport): string {
  const files = devices.flatMap((device) => device.preferences).length;
  const places = `${counted(groups.flat().length, 'KV store')} and ${counted(files, 'preferences file')}`;
  const rows = drafts.reduce((sum, draft) => sum + draft.rows, 0);
  const databases =
    drafts.length === 0
      ? ''
      : `, and ${counted(rows, 'row')} into ${counted(drafts.length, 'database')},`;
  return `Imported ${counted(entries, 'entry', 'entries')} into ${places}${databases} on ${counted(devices.length, 'device')}.`;
}
