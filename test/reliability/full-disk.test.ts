import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { contentOf, openStore } from '../data/kv/sync/support.js';

// A limit on file size makes real writes fail half-way, as a full disk does. Windows has none.
test.skipIf(process.platform === 'win32')(
  'a full disk fails the write, and loses no other',
  async () => {
    const dataDir = tempDir();
    const script = fileURLToPath(new URL('full-disk.js', import.meta.url));
    const { stdout } = await promisify(execFile)(
      'sh',
      ['-c', 'ulimit -f 400 && exec "$0" "$1"', process.execPath, script],
      {
        env: { ...process.env, ARKDATA_DIR: dataDir },
      },
    );
    const { acknowledged, hints, backupHint } = JSON.parse(stdout);
    expect(hints.length).toBeGreaterThan(0);
    for (const hint of [...hints, backupHint]) expect(hint).toContain('The disk failed or is full');
    // Writing goes on after a failure, in a new log.
    expect(acknowledged.length).toBeGreaterThan(90);

    const { emulator } = await startEmulator({ dataDir });
    const store = await openStore(await emulator.addDevice({ name: 'phone' }));
    expect(Object.keys(await contentOf({ store }))).toEqual(acknowledged.toSorted());
  },
);
