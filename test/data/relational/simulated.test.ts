import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { names, select, startPhone, startWithPeople } from './support.js';

it.each(['large.db', 'opened.db'])(
  'reads %s, which the app has copied over a closed store',
  async (name) => {
    const { store, open, pathOf } = await startWithPeople({}, { simulate: true });
    await store.executeSql('CREATE TABLE large AS SELECT zeroblob(100000)');
    await store.backup(name);
    // That puts it in WAL mode.
    if (name === 'opened.db') await (await open({ name })).close();
    await store.executeSql('DROP TABLE large');
    await store.executeSql('DELETE FROM people');
    await store.close();
    copyFileSync(pathOf(name), pathOf());
    const again = await open();
    expect(names(again)).toEqual(['Ann', 'Bob', 'Cy']);
    expect(select(again, 'PRAGMA integrity_check')).toEqual([['ok']]);
  },
);

it.runIf(existsSync('/proc/self/fd'))(
  'lets no descriptors pile up, and loses no write',
  async () => {
    const { store, open } = await startWithPeople({}, { simulate: true });
    await store.close();
    const count = () => readdirSync('/proc/self/fd').length;
    const before = count();
    for (let round = 0; round < 100; round++) {
      const again = await open();
      await again.insert('people', { name: String(round) });
      expect(names(again)).toHaveLength(round + 4);
      await again.close();
      expect(count() - before).toBeLessThan(400);
    }
  },
);

it('hints at SQL that cannot repeat', async () => {
  const { open, hints } = await startPhone({ simulate: true });
  const store = await open();
  await store.executeSql('CREATE TABLE t(date TEXT, random, made DEFAULT CURRENT_TIMESTAMP)');
  for (const value of [`date(date)`, `strftime('%s', 0)`, `'random()'`])
    select(store, `SELECT ${value} FROM t`);
  expect(hints('not-repeatable')).toHaveLength(1);
  for (const value of ['random()', `date('NOW')`, 'unixepoch()', `strftime('%s')`])
    select(store, `SELECT ${value}`);
  expect(hints('not-repeatable')).toHaveLength(5);
});
