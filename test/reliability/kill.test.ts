import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import { contentOf, openStore, PUSH_PULL, sync } from '../data/kv/sync/support.js';
import { killOpening } from './kill-opening.js';

// For each of plain and encrypted. Every second round has another kill, while the store reopens.
// With those of migration.test.ts, `npm run test:long` kills over 1,000 processes.
const ROUNDS = process.env.MODE === 'long' ? 270 : 9;
const keys = Array.from({ length: 30 }, (_, index) => `k${index}`);
const writer = fileURLToPath(new URL('writer.js', import.meta.url));

/** Kills the writer `delayMs` into step number `at`. Returns its last two lines. */
async function killDuring(job, at, delayMs) {
  const child = spawn(process.execPath, [writer, JSON.stringify(job)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const lines = [{ state: job.state }];
  for await (const line of createInterface({ input: child.stdout })) {
    if (lines.push(JSON.parse(line)) !== at + 2) continue;
    // Picks the moment of the kill; nothing is waited for.
    for (const until = performance.now() + delayMs; performance.now() < until;);
    child.kill('SIGKILL');
  }
  expect(await exit).toEqual([null, 'SIGKILL']);
  return lines.slice(-2);
}

/** The numbers that a store holds. A batch with two numbers in it was half applied. */
async function dataOf(node) {
  const content = await contentOf(node);
  const numbers = new Set(keys.map((key) => parseInt(content[key] ?? '0')));
  expect(numbers.size).toBe(1);
  return { single: parseInt(content.single ?? '0'), batch: [...numbers][0] };
}

const hasJournal = (dataDir) =>
  readdirSync(join(dataDir, 'devices/a/kv'), { recursive: true }).some((name) =>
    name.includes('JOURNAL'),
  );

async function withStores(dataDir, encrypt, work) {
  const emulator = await createEmulator({ dataDir, hints: 'silent' });
  try {
    const nodes = [];
    for (const name of ['a', 'b']) {
      const device = await emulator.addDevice({ name });
      nodes.push({ id: device.networkId, store: await openStore(device, { encrypt }) });
    }
    return await work(...nodes);
  } finally {
    await emulator.close();
  }
}

test.for([false, true])(
  'a killed writer loses nothing acknowledged (encrypt: %s)',
  { timeout: 3_600_000 },
  async (encrypt, { annotate }) => {
    const dataDir = tempDir();
    const kinds = [
      'put',
      'flood',
      'batch',
      'transaction',
      'backup',
      'restore',
      'sync',
      ...(encrypt ? ['rekey'] : []),
    ];
    const plans = fc.sample(
      fc.noBias(
        fc.record({
          steps: fc.array(fc.constantFrom(...kinds), { minLength: 12, maxLength: 12 }),
          delay: fc.nat(100),
        }),
      ),
      { seed: 8, numRuns: ROUNDS },
    );
    const nothing = { single: 0, batch: 0 };
    let state = { data: nothing, backup: nothing, synced: nothing };
    let firstNumber = 0;
    let killsInReplay = 0;
    await withStores(dataDir, encrypt, (a) => a.store.backup('copy'));

    for (const [round, { steps, delay }] of plans.entries()) {
      const target = [...kinds, 'open'][round % (kinds.length + 1)];
      if (target !== 'open') steps[5] = target;
      // A batch then fits one block of the journal, spans two, or is too large for the journal.
      const padding = [10, 1400, 4000][delay % 3];
      const job = { dataDir, encrypt, steps, keys, state, firstNumber, padding };
      // Squared, because the short steps take a fraction of a millisecond and the long ones ten.
      const [done, begun] = await killDuring(
        job,
        target === 'open' ? 0 : 6,
        10 * (delay / 100) ** 2,
      );
      firstNumber = begun.number;
      if (round % 2 === 0) {
        const point = 1 + ((round / 2) % 9);
        const options = { encrypt };
        await killOpening({
          dataDir,
          device: 'a',
          storeId: 'notes',
          options,
          point,
          delayMs: delay / 200,
        });
        if (hasJournal(dataDir)) killsInReplay++;
      }

      state = await withStores(dataDir, encrypt, async (a, b) => {
        expect([done.state.data, begun.state.data]).toContainEqual(await dataOf(a));
        const onPeer = await dataOf(b);
        expect(onPeer.single).toBeGreaterThanOrEqual(done.state.synced.single);
        expect(onPeer.batch).toBeGreaterThanOrEqual(done.state.synced.batch);
        expect(await sync(a, b, PUSH_PULL)).toBe(0);
        const synced = await dataOf(b);
        expect(await dataOf(a)).toEqual(synced);

        await a.store.restore('copy');
        const backup = await dataOf(a);
        expect([done.state.backup, begun.state.backup]).toContainEqual(backup);
        return { data: backup, backup, synced };
      });
    }
    await annotate(`${ROUNDS + Math.ceil(ROUNDS / 2)} kills, ${killsInReplay} inside a replay`);
    expect(killsInReplay).toBeGreaterThan(ROUNDS / 10);
  },
);
