import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import { writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { appWith, launchBoth } from './support.js';

const DAY = 86_400_000;
const start = (scripts, options = {}, top = '') =>
  launchBoth(appWith(scripts, top), { simulate: true, ...options });

describe('advance', () => {
  it("fires the apps' timers in order and on time, which settled() does not", async () => {
    const now = Date.UTC(2026, 0, 31);
    const { emulator, phone, notes } = await start(
      {
        set: `const start = Date.now(); const say = (what) => note(what, (Date.now() - start) / ${DAY});
          setTimeout(() => { say('late'); this.shown = new Date().toISOString().slice(0, 10); }, ${3 * DAY});
          const id = setInterval(async () => { await (await open()).put('k', 1); say('daily'); }, ${DAY});
          setTimeout(() => clearInterval(id), ${2.5 * DAY});`,
      },
      { now },
    );
    await phone.run('set');
    await emulator.settled();
    await emulator.advance(DAY - 1);
    expect(notes()).toEqual([]);
    await emulator.advance(2 * DAY + 1);
    expect(notes()).toEqual(['daily 1', 'daily 2', 'late 3']);
    expect(phone.screen.texts()).toEqual(['2026-02-03']);
  });

  it('leaves what is on its way, and settled() brings it at no real cost', async () => {
    const { emulator, phone, tablet } = await start({ open: 'await open();' });
    const [here, there] = await Promise.all(
      [phone, tablet].map((device) => {
        const { createKVManager } = device.require('@kit.ArkData').distributedKVStore;
        const manager = createKVManager({
          context: device.context,
          bundleName: 'com.example.pages',
        });
        return manager.getKVStore('s', { kvStoreType: 1, securityLevel: 2, autoSync: true });
      }),
    );
    await emulator.settled();
    emulator.setLink(phone, tablet, { latencyMs: 4000 });
    await here.put('k', 1);
    await emulator.advance(3999);
    expect(await there.getEntries('k')).toEqual([]);
    await emulator.settled();
    expect(await there.get('k')).toBe(1);
  });

  it('rejects with what a timer throws, and waitFor passes time too', async () => {
    const { emulator, phone } = await start({
      set: `setTimeout(() => { throw new Error('boom'); }, 10); setTimeout(() => { this.shown = 'later'; }, 60000);`,
    });
    await phone.run('set');
    await expect(emulator.advance(20)).rejects.toThrow('boom');
    await expect(phone.screen.waitFor('later')).rejects.toThrow('within 5000 ms');
    await phone.screen.waitFor('later', { timeoutMs: 60_000 });
  });

  it.each([
    'const again = () => setTimeout(again, 0); again();',
    'setInterval(() => {});',
    'for (;;) await new Promise((resolve) => setTimeout(resolve, 0));',
  ])('names a timer that lets no time pass: %s', async (spin) => {
    const { emulator, phone } = await start({ spin });
    await phone.run('spin');
    await expect(emulator.advance(DAY)).rejects.toThrow(/set itself again at 0 ms/);
    await emulator.advance(DAY);
  });

  it('lets a loop wait on the clock, or on a timer', async () => {
    const { phone, notes } = await start({
      wait: `const end = Date.now() + 20; while (Date.now() < end);
        let done = false; setTimeout(() => { done = true; }, 5);
        while (!done) await settings().get('k', 0);
        note('through');`,
    });
    await phone.run('wait');
    expect(notes()).toEqual(['through']);
  });

  it('can let an app sleep after so many timers', async () => {
    const { emulator, phone, notes } = await start({
      tick: `setInterval(() => note('tick'), 16);`,
    });
    await phone.run('tick');
    await emulator.advanceAsleep(30 * DAY, 10);
    expect(notes()).toHaveLength(12);
  });

  it('refuses bad input', async () => {
    await expect((await startEmulator()).emulator.advance(1)).rejects.toThrow('simulate: true');
    const { emulator } = await startEmulator({ simulate: true });
    for (const ms of [-1, NaN, Infinity, '5'])
      await expect(emulator.advance(ms)).rejects.toThrow(TypeError);
    await expect(createEmulator({ now: 0 })).rejects.toThrow('now needs simulate');
    await expect(createEmulator({ simulate: true, now: NaN })).rejects.toThrow('must be a date');
    await expect(createEmulator({ simulate: true, listen: 0 })).rejects.toThrow('opens no socket');
  });
});

describe('the seed', () => {
  const draw = `const { util } = await import('@kit.ArkTS'); note(Math.random(), util.generateRandomUUID());`;

  it('gives each device a stream of its own, which a restart and faults leave alone', async () => {
    const project = appWith({ draw, put: `await (await open()).put('k', 1);` });
    const drawn = async (seed, hasFaults) => {
      const { emulator, phone, tablet, notes } = await launchBoth(project, {
        simulate: true,
        seed,
      });
      if (hasFaults) emulator.setLink(phone, tablet, { jitterMs: 50, dropRate: 0.3 });
      for (const id of ['draw', 'put']) await phone.run(id);
      if (hasFaults) await phone.restart().then(() => phone.launch());
      for (const device of [phone, tablet]) await device.run('draw');
      return [...notes(), phone.networkId];
    };
    const [plain, faulty, other] = await Promise.all([
      drawn(1, false),
      drawn(1, true),
      drawn(2, false),
    ]);
    expect(faulty).toEqual(plain);
    expect(new Set([...plain, ...other]).size).toBe(8);
  });

  it('chooses the order of two stores, and of a timer and a reply, but not within a store', async () => {
    const project = appWith({
      stores: `const [a, b] = [await open('a'), await open('b')];
        a.put('k', 1).then(() => note('a')); a.get('k').then(() => note('A')); b.put('k', 1).then(() => note('b'));`,
      timer: `setTimeout(() => note('timer'), 0); settings().get('k', 0).then(() => note('reply'));`,
    });
    const orders = new Set();
    for (let seed = 1; seed <= 20; seed++) {
      const { phone, notes } = await launchBoth(project, { simulate: true, seed });
      for (const id of ['stores', 'timer'])
        orders.add(await phone.run(id).then(() => notes().join()));
    }
    expect([...orders]).toEqual(
      expect.arrayContaining(['a,A,b', 'b,a,A', 'timer,reply', 'reply,timer']),
    );
    expect([...orders].filter((order) => /A.*a/.test(order))).toEqual([]);
  });

  it('reaches into the packages that an app loads', async () => {
    const project = appWith({ draw: `note(stamp());` }, `import stamp from 'stamp';`);
    writeProject(
      {
        'node_modules/stamp/package.json': '{ "main": "lib/main.js" }',
        'node_modules/stamp/lib/main.js': `const dice = require('./dice'); module.exports = () => new Date().getFullYear() + ' ' + dice();`,
        'node_modules/stamp/lib/dice.js': 'module.exports = () => Math.random();',
      },
      project,
    );
    const stamps = [];
    for (const seed of [1, 1]) {
      const { phone, notes } = await launchBoth(project, {
        simulate: true,
        seed,
        now: Date.UTC(1999, 5),
      });
      stamps.push(await phone.run('draw').then(() => notes()[0]));
    }
    expect(stamps).toEqual([expect.stringMatching(/^1999 0\./), stamps[0]]);
  });

  it('says where a run cannot repeat', async () => {
    const { phone, eventsOf } = await start(
      {
        plain: `await (await database()).executeSql("CREATE TABLE a (random, note DEFAULT 'random()')"); await quick();`,
        sql: `await (await database()).executeSql('CREATE TABLE b (at DEFAULT CURRENT_TIMESTAMP)');`,
        real: `await slow(); this.shown = 'back';`,
      },
      {},
      `import { quick, slow } from 'libentry.so';`,
    );
    phone.standIn('libentry.so', {
      quick: async () => 1,
      slow: () => new Promise((resolve) => setTimeout(resolve, 20)),
    });
    const hints = () =>
      eventsOf('hint').flatMap(({ id, message }) => (id === 'not-repeatable' ? message : []));
    await phone.run('plain');
    expect(hints()).toEqual([]);
    await phone.run('sql');
    await phone.run('real');
    await phone.screen.waitFor('back');
    expect(hints()).toEqual([
      expect.stringContaining('CURRENT_TIMESTAMP'),
      expect.stringContaining('slow'),
    ]);
  });
});

describe('files', () => {
  const scripts = {
    save: `await (await open()).put('k', 1); settings().putSync('name', 'Ann'); await settings().flush();`,
    read: `note(await keys(), fileIo.readTextSync(getContext().preferencesDir + '/settings').includes('Ann'));`,
  };

  it('stay in memory until something looks at them', async () => {
    const { emulator, phone, notes } = await start(scripts);
    const { dataDir } = emulator.host.settings;
    await phone.run('save');
    await phone.restart();
    await phone.launch();
    expect(existsSync(dataDir)).toBe(false);
    await phone.run('read');
    expect(notes()).toEqual(['k true']);
    expect(readdirSync(join(emulator.dataDir, 'devices', 'phone'))).toContain('device.json');
    await emulator.close();
    expect(existsSync(dataDir)).toBe(false);
  });

  it('go to a dataDir that is given, for an emulator on real time to open', async () => {
    const [project, dataDir] = [appWith(scripts), tempDir()];
    const first = await launchBoth(project, { simulate: true, dataDir });
    await first.phone.run('save');
    await first.emulator.close();
    const { phone, notes } = await launchBoth(project, { dataDir });
    await phone.run('read');
    expect(notes()).toEqual(['k true']);
  });

  it('of a project are read again once they change', async () => {
    const project = appWith({ say: `note(word);` }, `import { word } from '../word';`, {
      'ets/word.ts': `export const word = 'one';`,
    });
    const said = async () => {
      const { phone, notes } = await launchBoth(project);
      return phone.run('say').then(notes);
    };
    const file = join(project, 'entry/src/main/ets/word.ts');
    expect([await said(), await said()]).toEqual([['one'], ['one']]);
    writeFileSync(file, readFileSync(file, 'utf8').replace('one', 'two'));
    expect(await said()).toEqual(['two']);
    writeFileSync(file.replace(/ts$/, 'ets'), `export const word = 'three';`);
    expect(await said()).toEqual(['three']);
  });
});

it("runs under a test's fake timers", async () => {
  const project = appWith({ set: `setTimeout(() => note(new Date().getUTCFullYear()), 1000);` });
  await launchBoth(project);
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const { emulator, phone, notes } = await launchBoth(project);
  await phone.run('set');
  await emulator.advance(1000);
  expect(notes()).toEqual(['2026']);
});
