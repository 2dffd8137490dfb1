// One seeded history of a distributed table on simulated devices. The model is the promise itself:
// after status 0, the copy holds what the filter chooses, and nothing that the table does not hold.
import assert from 'node:assert/strict';
import { SeededRandom } from '../../../src/base/random.js';
import { createEmulator } from '../../../src/index.js';
import { openApp, PULL, PUSH } from '../../data/relational/tables/support.js';

const STEPS = 14;
const FORMS = [
  '(id INTEGER PRIMARY KEY, text, done INTEGER)',
  '(id TEXT PRIMARY KEY COLLATE NOCASE, text UNIQUE, done INTEGER)',
  '(id ANY PRIMARY KEY, text ANY, done INTEGER) STRICT',
  '(id INTEGER, text TEXT, done INTEGER)',
];
const TEXTS = [`'a'`, `'b'`, `'007'`, '7', '7.0', 'NULL', `x'61'`, 'char(97, 0, 98)'];
const CELLS = `quote(id) || ' ' || typeof(text) || hex(text) || ' ' || quote(done) AS cells`;
const TRIGGERS = [
  `AFTER DELETE ON notes BEGIN INSERT OR IGNORE INTO notes VALUES (old.id, 'back', 0); END`,
  'AFTER UPDATE ON notes BEGIN DELETE FROM notes WHERE id = 1; SELECT RAISE(IGNORE); END',
  'AFTER INSERT ON notes BEGIN UPDATE notes SET done = 1 WHERE id = new.id; END',
];
/** The predicates, and the SQL that chooses the same rows. */
const FILTERS = [
  [(all) => all.equalTo('done', 1), 'WHERE done = 1'],
  [(all) => all.equalTo('text', 'a').or().notEqualTo('done', 1), `WHERE text = 'a' OR done <> 1`],
  [(all) => all.orderByDesc('done').limitAs(2), 'ORDER BY done DESC, rowid LIMIT 2'],
];
const UNFILTERED = [(all) => all, ''];

export const TABLE_MISHAPS = {
  async restore(history, app) {
    if (!app.hasBackup) return history.backUp(app);
    await app.store.restore('backup.db');
    await history.write(app);
  },
  async restart(history, app) {
    await app.device.restart();
    await app.reopen();
  },
  async outage(history, app, other) {
    await app.device.goOffline();
    await history.write(app);
    await assert.rejects(history.transfer(app, other), { code: 14800000 });
    await app.device.goOnline();
  },
  async cut(history, app, other) {
    history.emulator.cutLink(app.device, other.device, { afterFrames: history.below(9) });
    await history.syncAndCheck(app, other, { mayFail: true });
    history.emulator.cutLink(app.device, other.device);
  },
  async trigger(history, app) {
    const at = history.below(TRIGGERS.length);
    await app.run(`CREATE TRIGGER IF NOT EXISTS own_${at} ${TRIGGERS[at]}`);
    await history.write(app);
  },
  async vacuum(history, app) {
    await app.run('VACUUM');
  },
  /** A push and a pull wait for the receiver's transaction, and the rows change back between them. */
  async race(history, app, other) {
    const { emulator } = history;
    await history.syncAndCheck(app, other);
    emulator.setLink(app.device, other.device, { latencyMs: 5, jitterMs: 10 });
    other.store.beginTransaction();
    const transfers = [];
    for (const pushes of history.pick([
      [true, false],
      [false, true],
    ])) {
      await app.run('UPDATE notes SET done = 1 - done');
      transfers.push(history.transfer(app, other, pushes));
      await emulator.advance(history.below(300));
    }
    other.store.rollBack();
    assert.deepEqual(await Promise.all(transfers), [0, 0]);
    await history.check(app, other, UNFILTERED);
    emulator.setLink(app.device, other.device, {});
  },
};

export class TableHistory {
  happened = new Set();

  constructor(seed) {
    this.seed = seed;
    this.random = new SeededRandom(seed, 'tables');
  }

  below(count) {
    return Math.floor(this.random.fraction() * count);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  async run() {
    const { seed } = this;
    const behaviour = seed % 5 === 0 ? 'device' : 'documented';
    this.emulator = await createEmulator({ simulate: true, seed, behaviour, hints: 'silent' });
    try {
      await this.#play();
    } finally {
      await this.emulator.close();
    }
  }

  async #play() {
    const schema = `CREATE TABLE notes${this.pick(FORMS)}`;
    this.keys = schema.includes('id INTEGER') ? [1, 2, 3, 'NULL'] : [1, `'k'`, `'K'`, `'01'`];
    if (schema.includes('id TEXT')) this.keys.push('NULL');
    const apps = [];
    for (const name of ['phone', 'tablet'])
      apps.push(await openApp(await this.emulator.addDevice({ name }), { schema }));
    // More rows than are compared at once.
    if (this.below(20) === 0) {
      await apps[0].run(`WITH n(i) AS (SELECT 10 UNION ALL SELECT i + 2 FROM n LIMIT 520)
        INSERT INTO notes SELECT i, i, i % 4 / 2 FROM n`);
    }
    if (this.below(2) === 0) await this.backUp(apps[0]);
    for (let step = 0; step < STEPS; step++) {
      const [app, other] = this.below(4) > 0 ? apps : [...apps].reverse();
      const kind = this.below(10);
      if (kind < 5) await this.write(app);
      else if (kind < 8) await this.syncAndCheck(app, other);
      else {
        const name = this.pick(Object.keys(TABLE_MISHAPS));
        this.happened.add(name);
        await TABLE_MISHAPS[name](this, app, other);
        await this.emulator.settled();
      }
    }
    await this.syncAndCheck(apps[0], apps[1], { filter: UNFILTERED });
  }

  async backUp(app) {
    await app.store.backup('backup.db');
    app.hasBackup = true;
  }

  write(app) {
    const [key, text, done] = [this.pick(this.keys), this.pick(TEXTS), this.below(2)];
    const [or, row] = [this.pick(['REPLACE', 'IGNORE']), this.pick([...this.keys, 300, 700])];
    const insert = `INSERT OR ${or} INTO notes VALUES (${key}, ${text}, ${done})`;
    return app.run(
      this.pick([
        insert,
        insert,
        `UPDATE OR ${or} notes SET text = ${text}, done = ${done} WHERE id IS ${row}`,
        `UPDATE OR ${or} notes SET id = coalesce(${key}, 4) WHERE id IS ${row}`,
        `DELETE FROM notes WHERE id IS ${row}`,
      ]),
    );
  }

  /** Gives the status. */
  async transfer(sender, receiver, pushes = this.below(2) === 0, [narrow] = UNFILTERED) {
    const [asker, mode] = pushes ? [sender, PUSH] : [receiver, PULL];
    return (await asker.sync(mode, narrow(asker.notes())))[0][1];
  }

  async syncAndCheck(sender, receiver, { mayFail = false, filter } = {}) {
    filter ??= this.below(3) === 0 ? this.pick(FILTERS) : UNFILTERED;
    const status = await this.transfer(sender, receiver, undefined, filter);
    if (!mayFail) assert.equal(status, 0);
    if (status === 0) await this.check(sender, receiver, filter);
  }

  async check(sender, receiver, [, clauses]) {
    const cellsOf = (rows) => rows.map(({ cells }) => cells).sort();
    const own = async (rest) => cellsOf(await sender.select(`SELECT ${CELLS} FROM notes ${rest}`));
    const [copy, all] = [cellsOf(await receiver.copyOf(sender, CELLS)), await own('')];
    if (!clauses) return assert.deepEqual(copy, all);
    assert.deepEqual(without(await own(clauses), copy), [], 'chosen rows did not arrive');
    assert.deepEqual(without(copy, all), [], 'the copy holds rows that the table does not');
  }
}

/** Rows can be equal, so each of `others` takes away one. */
function without(rows, others) {
  const left = [...rows];
  for (const row of others) if (left.includes(row)) left.splice(left.indexOf(row), 1);
  return left;
}
