import { join } from 'node:path';
import { counted, type DumpSection, sortBy } from '../../dumping/section.js';
import { listDatabases } from '../engine/browse.js';
import { isOpaque } from '../engine/saved-databases.js';
import { releaseClosedFiles } from '../storage/libsql.js';
import { type DatabaseDraft, draftDatabase, installDatabase } from './import-database.js';
import { Database, idOf } from './read-database.js';
import { titleOf, writeDatabase } from './write-database.js';

export const section: DumpSection = {
  member: 'databases',

  encrypted: (device) =>
    listDatabases(device)
      .filter((each) => each.encrypted && !isOpaque(each))
      .map((each) => titleOf(device, each)),

  async write(device, dump) {
    const all = sortBy(listDatabases(device), (at) => [at.bundleName, at.path]);
    const hasBackups = all.some(isOpaque);
    for (const database of all.filter((each) => !isOpaque(each)))
      await writeDatabase(device, database, hasBackups, dump);
  },

  async check({ devices, folder, atEnd }) {
    atEnd(releaseClosedFiles);
    const drafts: [string, DatabaseDraft][] = [];
    for (const { name, existing, list } of devices) {
      for (const [database, place] of list.distinct('database', Database, idOf)) {
        const location = join(folder, `database-${drafts.length}`);
        drafts.push([name, await draftDatabase(database, place, existing, location)]);
      }
    }
    const rows = drafts.reduce((sum, [, draft]) => sum + draft.rows, 0);
    return {
      summary:
        drafts.length > 0 && `${counted(rows, 'row')} into ${counted(drafts.length, 'database')}`,
      async write(deviceOf, tell) {
        for (const [name, draft] of drafts) await installDatabase(deviceOf(name), draft, tell);
      },
    };
  },
};
