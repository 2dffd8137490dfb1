import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { arkdata, ROOT, startNode } from '../../support/project.js';
import { tempDir } from '../../support/temp.js';
import { names, rdb, startPhone } from './support.js';

const ENTRY = new URL('../../../dist/index.js', import.meta.url).href;
const EXAMPLE = join(ROOT, 'examples', 'notebook');

function start(cwd, code, env = {}) {
  const program = `
    import { distributedKVStore, getContext, relationalStore } from ${JSON.stringify(ENTRY)};
    const open = () => relationalStore.getRdbStore(getContext(), { name: 'app.db', securityLevel: 1 });
    ${code}`;
  return startNode(cwd, ['--input-type=module', '-e', program], env);
}

describe('a program', () => {
  it('loads SQLite only when it opens a relational store, and ends by itself', async () => {
    const { exited } = start(
      tempDir(),
      `const hasSqlite = () => process.report.getReport().sharedObjects.some((file) => file.includes('libsql'));
       const manager = distributedKVStore.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
       await (await manager.getKVStore('kv', { securityLevel: distributedKVStore.SecurityLevel.S1 })).put('a', 1);
       console.log(hasSqlite());
       await open();
       console.log(hasSqlite());`,
    );
    expect(await exited).toEqual({ status: 0, stdout: 'false\ntrue\n', stderr: '' });
  });

  it('survives closing several stores, and ending with others open', async () => {
    const { exited } = start(
      tempDir(),
      `const named = (name) => relationalStore.getRdbStore(getContext(), { name, securityLevel: 1 });
       for (let round = 0; round < 5; round++) {
         const stores = [await named('a.db'), await named('b.db')];
         for (const store of stores) await store.executeSql('CREATE TABLE IF NOT EXISTS t (v)');
         for (const store of stores) await store.close();
       }
       const store = await named('a.db');
       await named('b.db');
       process.on('exit', () => console.log(store.insertSync('t', { v: 1 })));`,
    );
    expect(await exited).toEqual({ status: 0, stdout: '1\n', stderr: '' });
  });

  it('survives terminating a worker that has a store, a result set and a transaction open', async () => {
    const inWorker = `import(${JSON.stringify(ENTRY)}).then(async ({ getContext, relationalStore }) => {
      globalThis.store = await relationalStore.getRdbStore(getContext(), { name: 'app.db', securityLevel: 1 });
      await store.executeSql('CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT)');
      await store.insert('people', { name: 'kept' });
      const { parentPort } = await import('node:worker_threads');
      for (let round = 0; round < 1000; round++) store.querySqlSync('SELECT * FROM people').close();
      globalThis.rows = store.querySqlSync('SELECT * FROM people');
      rows.goToFirstRow();
      store.beginTransaction();
      store.insertSync('people', { name: 'lost' });
      parentPort.postMessage('ready');
      // No SQL: libsql itself aborts if the thread is stopped while it makes a statement or a cursor.
      for (;;);
    })`;
    const cwd = tempDir();
    const { exited } = start(
      cwd,
      `const { Worker } = await import('node:worker_threads');
       const worker = new Worker(${JSON.stringify(inWorker)}, { eval: true });
       await new Promise((resolve) => worker.once('message', resolve));
       await worker.terminate();`,
      // glibc then fills freed memory with SQLite's mark of an open connection, so a second free crashes.
      { GLIBC_TUNABLES: 'glibc.malloc.tcache_count=0:glibc.malloc.perturb=118' },
    );
    expect(await exited).toEqual({ status: 0, stdout: '', stderr: '' });
    const { open } = await startPhone({ dataDir: join(cwd, '.arkdata') });
    expect(names(await open())).toEqual(['kept']);
  });

  it('is told when libsql has no binary, and can still use the KV store', async () => {
    const { exited } = start(
      tempDir(),
      `const { default: Module } = await import('node:module');
       const load = Module._load;
       Module._load = (name, ...rest) => load(name.replace('@libsql/', '@libsql/absent-'), ...rest);
       console.log(await open().catch(({ code, hint }) => code + ' ' + hint));
       const manager = distributedKVStore.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
       const store = await manager.getKVStore('kv', { securityLevel: distributedKVStore.SecurityLevel.S1 });
       await store.put('a', 'kept');
       console.log(await store.get('a'));`,
    );
    const { status, stdout } = await exited;
    expect(status).toBe(0);
    expect(stdout).toMatch(/^801 .*libsql, which has no working binary for \w+-\w+.*\nkept\n$/);
  });

  it('keeps what it committed when it is killed, and nothing else', async () => {
    const cwd = tempDir();
    await start(
      cwd,
      `const store = await open();
       await store.executeSql('CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT)');
       await store.insert('people', { name: 'kept' });
       store.beginTransaction();
       await store.insert('people', { name: 'lost' });
       process.kill(process.pid, 'SIGKILL');`,
    ).exited;
    const { open } = await startPhone({ dataDir: join(cwd, '.arkdata') });
    expect(names(await open())).toEqual(['kept']);
  });
});

describe('the notebook example', () => {
  it('keeps its settings and notes between runs', async () => {
    const cwd = tempDir();
    const run = () => arkdata(cwd, 'run', join(EXAMPLE, 'EntryAbility.ets'));
    await run();
    expect(await run()).toEqual({
      status: 0,
      stdout: expect.stringContaining('Schema version 3: Launch 2, Launch 1'),
      stderr: '',
    });
  });

  it('climbs from version 1 to 3 with its data', async () => {
    const { phone } = await startPhone({ hints: 'throw' });
    const load = (name) => phone.load(join(EXAMPLE, `${name}.ets`));
    const { CONFIG, NoteRepository } = await load('NoteRepository');
    const old = await rdb.getRdbStore(phone.context, CONFIG);
    await (await load('Schema')).upgrade(old, 1);
    await old.insert('note', { text: 'Shopping\nmilk' });
    await old.close();

    const notes = await NoteRepository.open(phone.context);
    await notes.pin(await notes.add('Zoo', 'Sunday'));
    const settings = new (await load('Settings')).Settings(phone.context);
    await settings.setSortOrder('title');
    expect(notes.version).toBe(3);
    expect(await notes.list(settings.sortOrder)).toEqual([
      { id: 2, title: 'Zoo', body: 'Sunday', pinned: true },
      { id: 1, title: 'Shopping', body: 'Shopping\nmilk', pinned: false },
    ]);
  });
});
