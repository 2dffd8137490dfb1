import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ClassicLevel } from 'classic-level';
import { expect, test } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { addChecksum } from '../../src/replica/storage/checksum.js';
import { tempDir } from '../support/temp.js';
import { contentOf, managerOf } from '../data/kv/sync/support.js';
import { killOpening } from './kill-opening.js';

// For each of the two stores.
const KILLS = process.env.MODE === 'long' ? 100 : 4;
const FIXTURE = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));
const STORES = 'devices/phone/kv/com.example.app';

/** The fixture, whose plain store also has enough rows and tombstones to take several writes. */
async function oldFolder() {
  const dataDir = tempDir();
  cpSync(FIXTURE, dataDir, { recursive: true });
  const db = new ClassicLevel(join(dataDir, STORES, 'notes/data-1'));
  await db.batch(
    Array.from({ length: 3000 }, (_, index) => {
      const [key, text] = [`rmore${index}`, `0,1,1;${index % 3 ? `n${index}` : 'x'}`];
      return { type: 'put', key, value: addChecksum(key, text) };
    }),
  );
  await db.close();
  return dataDir;
}

function copyOf(original) {
  const dataDir = tempDir();
  cpSync(original, dataDir, { recursive: true });
  return dataDir;
}

async function contentIn(dataDir, storeId, options) {
  const emulator = await createEmulator({ dataDir, hints: 'silent' });
  try {
    const manager = managerOf(await emulator.addDevice({ name: 'phone' }));
    return await contentOf({
      store: await manager.getKVStore(storeId, { kvStoreType: 1, securityLevel: 2, ...options }),
    });
  } finally {
    await emulator.close();
  }
}

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'store.json'), 'utf8'));

test('migration moves the tombstones out of the rows, and leaves one database', async () => {
  const dataDir = await oldFolder();
  const folder = join(dataDir, STORES, 'notes');
  const { settings } = manifestIn(folder);
  expect(Object.keys(await contentIn(dataDir, 'notes'))).toHaveLength(2007);
  expect(manifestIn(folder)).toMatchObject({
    format: 3,
    generation: 2,
    settings: { syncEnabled: settings.syncEnabled, storeId: 'notes' },
  });
  expect(readdirSync(folder).sort()).toEqual(['data-2', 'store.json']);
  const db = new ClassicLevel(join(folder, 'data-2'));
  const keys = await db.keys().all();
  await db.close();
  expect(keys.filter((key) => key.startsWith('r'))).toHaveLength(2007);
  expect(keys.filter((key) => key.startsWith('x'))).toHaveLength(1001);
});

test.for([
  ['notes', 'notes', {}],
  ['Secrets', 'Secrets~bfeaf60ebe6cc355', { encrypt: true, securityLevel: 5 }],
])(
  'a migration of %s that is killed is all or nothing',
  { timeout: 3_600_000 },
  async ([storeId, name, options], { annotate }) => {
    const original = await oldFolder();
    const { generation, keyId } = manifestIn(join(original, STORES, name));
    const expected = await contentIn(copyOf(original), storeId, options);
    const formatsLeftMidway = [];

    for (let kill = 0, point = 1; kill < KILLS; kill++) {
      const dataDir = copyOf(original);
      const folder = join(dataDir, STORES, name);
      const job = { dataDir, device: 'phone', storeId, options, point, delayMs: (kill % 7) / 5 };
      point = (await killOpening(job)) ? 1 : point + (KILLS > 4 ? 1 : 5);
      const { format, ...manifest } = manifestIn(folder);
      expect([manifest.generation, manifest.keyId]).toEqual([
        generation + (format === 1 ? 0 : 1),
        keyId,
      ]);
      if (readdirSync(folder).filter((name) => name.startsWith('data-')).length === 2)
        formatsLeftMidway.push(format);

      expect(await contentIn(dataDir, storeId, options)).toEqual(expected);
      expect(readdirSync(folder).filter((name) => name.startsWith('data-'))).toEqual([
        `data-${generation + 1}`,
      ]);
    }
    await annotate(`${KILLS} kills, ${formatsLeftMidway.length} inside the migration`);
    expect(formatsLeftMidway).toContain(1);
  },
);
