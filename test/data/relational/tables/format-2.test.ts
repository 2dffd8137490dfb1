// The release of format 2 wrote the fixture: the phone pushed both tables, and then deleted note c.
import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileURLToPath } from 'node:url';
import { tempDir } from '../../../support/temp.js';
import { PULL, PUSH, startApps } from './support.js';

it.each([false, true])(
  'goes on syncing the tables of format 2 (set again: %s)',
  async (setsAgain) => {
    const dataDir = tempDir();
    const fixture = fileURLToPath(new URL('../../../fixtures/format-2-tables', import.meta.url));
    cpSync(fixture, dataDir, { recursive: true });
    const { apps } = await startApps([{ schema: '' }, { schema: '' }], { dataDir });
    const [phone, tablet] = apps;
    if (setsAgain)
      for (const { store } of apps) await store.setDistributedTables(['notes', 'tags']);
    expect(await tablet.copyOf(phone, 'id')).toEqual([{ id: 'a' }, { id: 'b' }, { id: 'c' }]);

    await phone.run(`INSERT INTO notes VALUES ('d', 'new')`);
    await phone.run(`DELETE FROM tags WHERE name = 'x'`);
    const { RdbPredicates } = tablet.device.require('@ohos.data.relationalStore');
    expect(await phone.sync(PUSH)).toEqual([[tablet.id, 0]]);
    expect(await tablet.sync(PULL, new RdbPredicates('tags'))).toEqual([[phone.id, 0]]);
    expect(await tablet.copyOf(phone)).toEqual([
      { id: 'a', text: '007' },
      { id: 'b', text: 'oat milk' },
      { id: 'd', text: 'new' },
    ]);
    const tags = await tablet.store.obtainDistributedTableName(phone.id, 'tags');
    expect(await tablet.select(`SELECT * FROM ${tags}`)).toEqual([{ name: 'y' }]);
    const logs = await tablet.select(`SELECT name FROM sqlite_master WHERE name GLOB '*_log'`);
    expect(logs).toHaveLength(setsAgain ? 0 : 4);
  },
);
