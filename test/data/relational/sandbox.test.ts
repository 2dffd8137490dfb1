import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempDir } from '../../support/temp.js';
import { BUNDLE, codeOf, from, select, startWithPeople } from './support.js';

describe.each([true, false])('SQL (persist: %s)', (persist) => {
  it('reaches no file outside the sandbox', async () => {
    const { store } = await startWithPeople({ persist });
    const outside = tempDir();
    const [existing, fresh] = [join(outside, 'existing'), join(outside, 'fresh')];
    writeFileSync(existing, 'private');
    const statements = [
      `ATTACH '${fresh}' AS a`,
      `/* first */ ; attach '${fresh}' AS a`,
      `VACUUM main INTO '${fresh}'`,
      `SELECT writefile('${fresh}', 'x')`,
      `SELECT "WriteFile" /**/ ('${fresh}', 'x')`,
      `SELECT \ufeffwritefile('${fresh}', 'x')`,
      `INSERT INTO people (name) VALUES (readfile('${existing}'))`,
      `SELECT * FROM 'fsdir'('${outside}')`,
      `SELECT * FROM people, ((main.'fsdir')) WHERE path = '${outside}'`,
      `SELECT * FROM (SELECT 1 WHERE 1) a JOIN people ON 1 IN (1, 2), 'FsDir' WHERE path = '${outside}'`,
      `SELECT * FROM people window, fsdir WHERE path = '${outside}'`,
      `SELECT * FROM people ſelect, fsdir WHERE path = '${outside}'`,
      `WITH ignore AS (SELECT 2) SELECT 1 IN ignore OR readfile('${existing}')`,
      `SELECT 1 WHERE (1, 2, 3, 4) IN 'fsdir'('${outside}')`,
      `UPDATE OR REPLACE 'sqlite_dbpage' SET data = data`,
      `CREATE VIRTUAL TABLE f USING fts5(pgno, content = 'sqlite_dbpage')`,
      `SELECT load_extension('${existing}')`,
      `SELECT sha3_query('SELECT 1')`,
      `CREATE VIRTUAL TABLE f USING fts4(a, compress=readfile, uncompress=readfile)`,
      `PRAGMA temp_store_directory = '${outside}'`,
      `EXPLAIN PRAGMA main."temp_store_directory" = '${outside}'`,
      `PRAGMA writable_schema = 1`,
    ];
    for (const sql of statements) {
      expect([801, 14800000, 14800021], sql).toContain(await codeOf(store.executeSql(sql)));
      expect((await store.querySql(sql)).rowCount, sql).toBe(-1);
    }
    expect(store.querySync(from(), [`readfile('${existing}')`]).rowCount).toBe(-1);
    expect(await codeOf(store.deleteWithReturning(from(), { columns: ['readfile(name)'] }))).toBe(
      14800021,
    );
    expect(readdirSync(outside)).toEqual(['existing']);
  });

  it('may still mention those words, and cannot make a connection block', async () => {
    const { store } = await startWithPeople({ persist });
    expect(select(store, `SELECT 'attach; readfile(x)' AS readfile`)).toEqual([
      ['attach; readfile(x)'],
    ]);
    await store.executeSql('CREATE TABLE readFile (fsDir TEXT, other TEXT)');
    await store.executeSql('CREATE VIRTUAL TABLE notes USING fts4(writeFile, fsDir)');
    await store.executeSql(`INSERT INTO readFile (other, fsDir) VALUES ('sqlite_dbpage', 'fsDir')`);
    await store.executeSql(`UPDATE readFile SET other = 'x', fsDir = 'fsdir'`);
    expect(
      select(
        store,
        `SELECT other, fsDir FROM readFile r WHERE r.fsDir IN ('a', 'fsdir')
         AND other IS DISTINCT FROM 'fsdir' ORDER BY other, fsDir`,
      ),
    ).toEqual([['x', 'fsdir']]);
    expect(await store.execute('PRAGMA busy_timeout = 9000')).toBe(0);
  });
});

describe('a path', () => {
  it('ends at the root of the sandbox', async () => {
    const { store, open, device } = await startWithPeople();
    const root = device.sandbox.rootOf(BUNDLE);
    const up = '../'.repeat(20);
    await open({ customDir: up, name: 'top.db' });
    await store.backup(`/${up}copy.db`);
    expect([existsSync(join(root, 'top.db')), existsSync(join(root, 'copy.db'))]).toEqual([
      true,
      true,
    ]);
    expect(await codeOf(store.attach(join(root, 'copy.db'), 'host'))).toBe(14800010);
    expect(await codeOf(open({ name: '..' }))).toBe(14800030);
  });

  it.each([':memory:', 'file:x?mode=memory', '数据 #1%41.db'])('may end in %s', async (name) => {
    const { store, open } = await startWithPeople({ name });
    await store.close();
    expect(select(await open({ name }), 'SELECT count(*) FROM people')).toEqual([[3]]);
  });
});
