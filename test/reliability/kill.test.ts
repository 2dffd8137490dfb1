import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import { contentOf, openStore, PUSH_PULL, sync } from '../sync/support.js';

// For each of plain and encrypted. `npm run test:long` kills 200 writers in all.
const ROUNDS = process.env.MODE === 'long' ? 100 : 8;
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

test.each([false, true])(
  'a killed writer loses nothing acknowledged (encrypt: %s)',
  { timeout: 900_000 },
  async (encrypt) => {
    const dataDir = tempDir();
    const kinds = [
      'put',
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
    await withStores(dataDir, encrypt, (a) => a.store.backup('copy'));

    for (const [round, { steps, delay }] of plans.entries()) {
      const target = [...kinds, 'open'][round % (kinds.length + 1)];
      if (target !== 'open') steps[5] = target;
      const job = { dataDir, encrypt, steps, keys, state, firstNumber };
      // Squared, because the short steps take a fraction of a millisecond and the long ones ten.
      const [done, begun] = await killDuring(
        job,
        target === 'open' ? 0 : 6,
        10 * (delay / 100) ** 2,
      );
      firstNumber = begun.number;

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
  },
);
