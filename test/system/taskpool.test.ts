import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeProject } from '../support/project.js';
import { startPhone, thrownBy } from './support.js';

const IMPORTS = `import { collections, taskpool } from '@kit.ArkTS';\n`;

/** Loads `Main.ets`, which gets `taskpool` and `collections`, among other files. */
async function load(main, others = {}) {
  const started = await startPhone();
  const folder = writeProject({ 'Main.ets': IMPORTS + main, ...others });
  const app = await started.phone.load(join(folder, 'Main.ets'));
  const { taskpool } = started.phone.require('@kit.ArkTS');
  const hintIds = () => started.eventsOf('hint').map(({ id }) => id);
  return { ...started, app, taskpool, hintIds };
}

describe('a task', () => {
  it('has its own instance of each import but a shared one, and does not run its file again', async () => {
    const { app } = await load(
      `import { own } from './Own';
      import { shared } from './Shared';
      import { unused } from './Unused';
      own.n = shared.n = 10;
      unused.n++;
      @Concurrent
      function step(): number[] {
        const next = (counter) => ++counter.n;
        return [next(own), next(shared), globalThis.loads ?? 0];
      }
      export const run = async () => [await taskpool.execute(step), await taskpool.execute(step), own.n];`,
      {
        'Own.ets': 'export const own = { n: 0 };',
        'Shared.ets': `'use shared'\n@Sendable class Count { n = 0 }\nexport const shared = new Count();`,
        'Unused.ets': 'globalThis.loads = 1; export const unused = { n: 0 };',
      },
    );
    expect(await app.run()).toEqual([[1, 11, 0], [2, 12, 0], 10]);
  });

  it('gets copies made at the call, but shares what is sendable', async () => {
    const { app, taskpool } = await load(`
      @Sendable export class Box { n = 0; add() { this.n++ } }
      @Concurrent export function change(plain, box, list, buffer) {
        plain.items.push(plain.self === plain);
        box.add();
        list.push(new Box());
        return [plain.items, buffer.byteLength];
      }
      export const list = new collections.Array();`);
    const plain = { items: [1] };
    const [box, buffer] = [new app.Box(), new ArrayBuffer(4)];
    const result = taskpool.execute(
      app.change,
      Object.assign(plain, { self: plain }),
      box,
      app.list,
      buffer,
    );
    plain.items.push(2);
    expect(await result).toEqual([[1, true], 4]);
    expect([plain.items, box.n, app.list.length, buffer.byteLength]).toEqual([[1, 2], 1, 1, 0]);
  });

  it('opens a store from a context, and explains one that was passed', async () => {
    const { app, taskpool, phone, hintIds } = await load(`
      import { preferences } from '@kit.ArkData';
      @Concurrent export function save(context) { preferences.getPreferencesSync(context, 'a').putSync('n', 1) }
      @Concurrent export function read(store) { return store.getSync('n', 0) }`);
    await taskpool.execute(app.save, phone.context);
    const { preferences, sendablePreferences } = phone.require('@kit.ArkData');
    const readWith = (module) =>
      taskpool.execute(app.read, module.getPreferencesSync(phone.context, { name: 'a' }));
    expect(await readWith(sendablePreferences)).toBe(1);
    await expect(readWith(preferences)).rejects.toThrow('not a function');
    expect(hintIds()).toEqual(['task-lost-methods']);
  });

  it('sees no variable of its file', async () => {
    const { app, taskpool, hintIds } = await load(`
      let outer = 1;
      @Concurrent export function read() { return outer }`);
    await expect(taskpool.execute(app.read)).rejects.toThrow('outer is not defined');
    expect(hintIds()).toEqual(['task-outer-variable']);
  });

  it('must be marked, and take nothing that cannot be copied', async () => {
    const { app, taskpool, hintIds } = await load(`
      export function plain() {}
      export function directive() { 'use concurrent'; return typeof AppStorage }`);
    expect([app.plain, app.directive].map(taskpool.isConcurrent)).toEqual([false, true]);
    expect(thrownBy(() => taskpool.execute(app.plain)).code).toBe(10200014);
    expect(thrownBy(() => taskpool.execute(app.directive, { onDone() {} }))).toMatchObject({
      code: 10200006,
      hint: expect.stringContaining('argument 1.onDone'),
    });
    await taskpool.execute(app.directive);
    expect(await taskpool.execute((n) => n + 1, 1)).toBe(2);
    expect(hintIds().slice(-2)).toEqual(['task-ui-global', 'task-shares-modules']);
  });
});

describe('the pool', () => {
  const TASKS = `
    @Concurrent export async function note(log, name, ms = 0) {
      await new Promise((resolve) => setTimeout(resolve, ms));
      log.push(name);
      return name;
    }
    @Concurrent export async function untilCanceled() {
      taskpool.Task.sendData('started');
      while (!taskpool.Task.isCanceled()) await new Promise((resolve) => setTimeout(resolve));
    }
    export const log = new collections.Array();`;

  it('keeps the order of groups, dependencies and runners, and settled() waits for them', async () => {
    const { app, taskpool, emulator } = await load(TASKS);
    const task = (name, ms) => new taskpool.Task(app.note, app.log, name, ms);
    const group = new taskpool.TaskGroup();
    group.addTask(task('slow', 5));
    group.addTask(app.note, app.log, 'fast');
    expect(await taskpool.execute(group)).toEqual(['slow', 'fast']);

    app.log.shrinkTo(0);
    const [first, second, third] = [task('first', 5), task('second'), task('third')];
    third.addDependency(second);
    expect(thrownBy(() => second.addDependency(third)).code).toBe(10200026);
    void taskpool.execute(third);
    for (const each of [first, second]) void new taskpool.SequenceRunner('one').execute(each);
    await emulator.settled();
    expect([...app.log]).toEqual(['first', 'second', 'third']);

    const runner = new taskpool.AsyncRunner(1, 1);
    const outcomes = await Promise.allSettled(
      ['a', 'b', 'c'].map((name) => runner.execute(task(name))),
    );
    expect(outcomes.map(({ value, reason }) => value ?? reason.code)).toEqual(['a', 10200054, 'c']);
  });

  it('cancels a task that waits, runs or repeats', async () => {
    const { app, taskpool } = await load(TASKS);
    const waiting = new taskpool.Task(app.note, app.log, 'never');
    const delayed = taskpool.executeDelayed(1e6, waiting);
    taskpool.cancel(waiting);
    await expect(delayed).rejects.toMatchObject({ code: 10200018 });
    expect(thrownBy(() => taskpool.cancel(waiting)).code).toBe(10200015);

    const running = new taskpool.Task(app.untilCanceled);
    running.onReceiveData(() => taskpool.cancel(running));
    await expect(taskpool.execute(running)).rejects.toMatchObject({ code: 10200018 });

    const repeating = new taskpool.Task(app.note, app.log, 'again');
    await new Promise((resolve) => {
      repeating.onExecutionSucceeded(() => app.log.length >= 2 && resolve());
      taskpool.executePeriodically(1, repeating);
    });
    taskpool.cancel(repeating);
    expect(new Set(app.log)).toEqual(new Set(['again']));
  });

  it('drops its tasks at a restart', async () => {
    const { app, taskpool, phone, emulator } = await load(TASKS);
    const task = new taskpool.Task(app.untilCanceled);
    await new Promise((resolve) => {
      task.onReceiveData(resolve);
      void taskpool.execute(task);
    });
    await phone.restart();
    await expect(emulator.settled()).resolves.toBeUndefined();
  });
});

describe('sendable values', () => {
  it('of collections act as their kin, and hold nothing that is not sendable', async () => {
    const { collections } = (await startPhone()).phone.require('@kit.ArkTS');
    const doubled = new collections.Array(3).concat([4]).map((n) => n * 2);
    expect([collections.Array.isArray(doubled), ...doubled]).toEqual([true, 6, 8]);
    expect([...collections.Array.create(2, 'a').filter(Boolean)]).toEqual(['a', 'a']);
    expect(thrownBy(() => new collections.Map([['a', {}]])).code).toBe(401);
  });

  it('come out of sendablePreferences, which shares its file with preferences', async () => {
    const { phone } = await startPhone();
    const { collections } = phone.require('@kit.ArkTS');
    const { preferences, sendablePreferences } = phone.require('@kit.ArkData');
    const store = await sendablePreferences.getPreferences(phone.context, { name: 'a' });
    await store.put('list', new collections.Array(1, 2));
    await store.flush();
    expect(preferences.getPreferencesSync(phone.context, 'a').getSync('list', 0)).toStrictEqual([
      1, 2,
    ]);
    expect((await store.getAll()).list).toBeInstanceOf(collections.Array);
  });

  it('go into a database and come out again', async () => {
    const { phone } = await startPhone();
    const { collections } = phone.require('@kit.ArkTS');
    const { relationalStore, sendableRelationalStore: sendable } = phone.require('@kit.ArkData');
    const store = await relationalStore.getRdbStore(phone.context, {
      name: 'a.db',
      securityLevel: 1,
    });
    await store.executeSql('CREATE TABLE t(name, bytes)');
    const row = { name: 'a', bytes: new Uint8Array([1]) };
    store.insertSync('t', sendable.toSendableValuesBucket(row));
    const rows = await store.querySql('SELECT * FROM t');
    rows.goToFirstRow();
    expect(rows.getSendableRow().get('bytes')).toBeInstanceOf(collections.Uint8Array);
    expect(sendable.fromSendableValuesBucket(rows.getSendableRow())).toStrictEqual(row);
    expect(thrownBy(() => sendable.fromSendableValuesBucket(row)).code).toBe('401');
  });
});
