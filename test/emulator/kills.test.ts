import { describe, expect, it } from 'vitest';
import { writeProject } from '../support/project.js';
import { appWith, launchBoth } from './support.js';

describe.each([{ simulate: false }, { simulate: true }])('with %j', (options) => {
  const start = (scripts, top?) => launchBoth(appWith(scripts, top), options);
  const guarded = (code) => `const own = note; try { ${code} own('done'); }
    catch (e) { own('catch'); } finally { own('finally'); }`;

  it('kills between two writes, and keeps the first, also for the peer', async () => {
    const { phone, tablet, notes, eventsOf } = await start({
      save: guarded(
        `const store = await open(); await store.put('debit', 5); await store.put('credit', 5);`,
      ),
      list: 'note(await keys());',
    });
    await tablet.run('list');
    notes();
    phone.killAfter({ writes: 1 });
    await phone.run('save');
    expect([notes(), phone.running, phone.screen.texts()]).toEqual([[], false, []]);
    expect(eventsOf('device').at(-1)).toMatchObject({ device: 'phone', state: 'app-ended' });
    await tablet.run('list');
    await phone.launch();
    await phone.run('list');
    await phone.run('save');
    expect(notes()).toEqual(['debit', 'debit', 'done', 'finally']);
  });

  it('counts writes that were not awaited one by one', async () => {
    const { phone, notes } = await start({
      save: `const store = await open(); for (const key of 'abc') store.put(key, 1);`,
      list: 'note(await keys());',
    });
    phone.killAfter({ writes: 2 });
    await phone.run('save');
    await phone.launch();
    await phone.run('list');
    expect(notes()).toEqual(['a,b']);
  });

  it('stops in the middle of synchronous code, and loses what was not flushed', async () => {
    const steps = `const s = settings(); s.putSync('a', 1); s.flushSync(); s.putSync('b', 2); s.flushSync();`;
    const { phone, notes } = await start({
      direct: guarded(steps),
      stray: `Promise.resolve().then(() => { ${steps} }).catch(() => note('catch'));`,
      list: `note(Object.keys(settings().getAllSync())); settings().clearSync(); settings().flushSync();`,
    });
    for (const id of ['direct', 'stray']) {
      phone.killAfter({ writes: 1 });
      await phone.run(id);
      await phone.launch();
      await phone.run('list');
      expect(notes()).toEqual(['a']);
    }
  });

  it('counts a transaction of SQL as one write, and rolls back the open one', async () => {
    const { phone, notes } = await start({
      save: `const db = await database(); await db.executeSql('CREATE TABLE t (n)');
        for (const n of [1, 2]) { db.beginTransaction(); await db.insert('t', { n }); await db.insert('t', { n });
          if (n === 2) await (await open()).put('k', 1); db.commit(); }`,
      count: `note((await (await database()).querySql('SELECT * FROM t')).rowCount);`,
    });
    phone.killAfter({ writes: 2 });
    await phone.run('save');
    await phone.launch();
    await phone.run('count');
    expect(notes()).toEqual(['2']);
  });

  it('runs no catch or finally after a restart', async () => {
    const { emulator, phone, notes } = await start({
      save: guarded(
        `const store = await open(); await store.put('debit', 5); await store.put('credit', 5);`,
      ),
    });
    let restarted;
    emulator.events$.subscribe(
      ({ keys }) => keys?.includes('debit') && (restarted ??= phone.restart()),
    );
    await phone.run('save');
    await restarted;
    expect(notes()).toEqual([]);
  });

  it('resolves a launch that is killed, and a kill within a listener', async () => {
    const { phone, tablet, notes } = await start(
      { ping: `await (await open()).put('ping', 1);` },
      `open().then(async (store) => {
        store.on('dataChange', 1, async ({ insertEntries }) => {
          if (insertEntries[0]?.key === 'ping') await store.put('pong', 1).finally(() => note('pong'));
        });
        await store.put('up', 1);
        note('up');
      });`,
    );
    await phone.kill();
    phone.killAfter({ writes: 1 });
    await phone.launch();
    expect([notes(), phone.running]).toEqual([['up', 'up'], false]);
    await phone.launch();
    phone.killAfter({ writes: 1 });
    await tablet.run('ping');
    expect([notes(), phone.running]).toEqual([['up'], false]);
  });

  it('keeps the device online, and its dead app from hearing', async () => {
    const { phone, tablet, notes } = await start({
      watch: `const { distributedDeviceManager: dm } = await import('@kit.DistributedServiceKit');
        dm.createDeviceManager('com.example.pages').on('deviceStateChange', () => note('state'));
        (await open()).on('dataChange', 1, () => note('change'));`,
      put: `await (await open()).put('k', 1);`,
      list: 'note(await keys());',
    });
    await phone.run('watch');
    await tablet.run('watch');
    await phone.kill();
    await tablet.run('put');
    await tablet.goOffline();
    await phone.launch();
    await phone.run('list');
    expect(notes()).toEqual(['state', 'k']);
  });

  it('can be called off, and refuses a count that is none', async () => {
    const { phone } = await start({ put: `await (await open()).put('k', 1);` });
    phone.killAfter({ writes: 1 })();
    await phone.run('put');
    expect(phone.running).toBe(true);
    for (const bad of [{}, { writes: 0 }, { writes: 1.5 }, 1]) {
      expect(() => phone.killAfter(bad)).toThrow(TypeError);
    }
  });

  it('takes modules, timers and listeners from an app whose last ability has ended', async () => {
    const { phone, tablet, notes } = await start(
      {
        watch: `(await open()).on('dataChange', 1, () => note('heard')); note(++count);`,
        quit: `await getContext().terminateSelf(); `,
        put: `await (await open()).put('k', 1);`,
      },
      'let count = 0;',
    );
    await phone.run('watch');
    await phone.run('quit');
    await tablet.run('put');
    await phone.launch();
    await phone.run('watch');
    expect(notes()).toEqual(['1', '1']);
  });

  it('runs two versions side by side, and keeps the data through an update', async () => {
    const version = (name) =>
      appWith({
        put: `await (await open()).put('${name}', 1);`,
        list: `note('${name}', await keys());`,
      });
    const [older, newer] = [version('old'), version('new')];
    const { emulator, phone, notes } = await launchBoth(newer, options);
    const watch = await emulator.addDevice({ name: 'watch', project: older });
    watch.grantPermission();
    watch.standIn('globalThis', { note: (...parts) => seen.push(parts.join(' ')) });
    const seen = [];
    await phone.run('put');
    await watch.launch();
    await watch.screen.tap({ id: 'put' });
    await watch.screen.tap({ id: 'list' });

    const other = writeProject(
      { 'AppScope/app.json5': `{ app: { bundleName: 'com.other' } }` },
      version('x'),
    );
    await expect(watch.install(other)).rejects.toThrow(/"com.other".*"com.example.pages"/);
    await expect(watch.install('no/such/app')).rejects.toThrow('does not exist');
    expect(watch.running).toBe(true);

    await watch.goOffline();
    await watch.install(newer);
    expect(watch.running).toBe(false);
    await watch.launch();
    await watch.screen.tap({ id: 'list' });
    await phone.run('list');
    expect([...seen, ...notes()]).toEqual(['old new,old', 'new new,old', 'new new,old']);

    const stranger = await emulator.addDevice({ name: 'tv', project: other });
    expect(stranger.context.applicationInfo.name).toBe('com.other');
  });

  it("shifts one device's clock, which does not decide a conflict", async () => {
    const { phone, tablet, notes } = await start({
      time: `note(Date.now(), +new Date(), systemDateTime.getTime(), new Date() instanceof Date, +new Date(5));`,
      a: `await (await open()).put('k', 'a');`,
      b: `await (await open()).put('k', 'b');`,
      get: `note(await (await open()).get('k'));`,
    });
    tablet.shiftClock(-43_200_000);
    tablet.shiftClock(-43_200_000);
    await tablet.restart();
    await tablet.launch();
    await phone.run('time');
    await tablet.run('time');
    const [here, there] = notes().map((line) => line.split(' '));
    expect([0, 1, 2].map((at) => Math.round((here[at] - there[at]) / 3_600_000))).toEqual([
      24, 24, 24,
    ]);
    expect(there.slice(3)).toEqual(['true', '5']);

    await tablet.goOffline();
    await phone.run('a');
    await tablet.run('b');
    await tablet.goOnline();
    await phone.run('time');
    await phone.run('get');
    expect(notes().at(-1)).toBe('b');
    expect(() => phone.shiftClock(NaN)).toThrow(TypeError);
  });
});
