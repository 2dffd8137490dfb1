import { counted, type DumpSection } from '../../dumping/section.js';
import { surveyStores } from '../engine/survey.js';
import { checkStores } from './check-stores.js';
import { importStores } from './import-stores.js';
import { StagedRows } from './staged-rows.js';
import { titleOf } from './store-copy.js';
import { writeStores } from './write-stores.js';

export const section: DumpSection = {
  member: 'stores',
  encrypted: (device) =>
    surveyStores(device)
      .stores.filter(({ encrypt }) => encrypt)
      .map((store) => titleOf(device.name, store)),
  write: writeStores,
  async check(job) {
    const staged = new StagedRows(job.folder);
    job.atEnd(() => staged.close());
    const groups = await checkStores(job, staged);
    const stores = counted(groups.flat().length, 'KV store');
    return {
      summary: groups.length > 0 && `${counted(staged.entries, 'entry', 'entries')} into ${stores}`,
      write: (deviceOf) => importStores(groups, staged, job, deviceOf),
    };
  },
};
