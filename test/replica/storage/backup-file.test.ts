import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBackup, writeBackup } from '../../../src/replica/storage/backup-file.js';
import { addChecksum } from '../../../src/replica/storage/checksum.js';
import { KeyFolder } from '../../../src/replica/storage/key-folder.js';
import { StorageError } from '../../../src/replica/storage-error.js';
import { tempDir } from '../../support/temp.js';

const FUZZ = { seed: 12, numRuns: process.env.MODE === 'long' ? 20_000 : 100 };
const CHUNKS = [[['ra', '0,1,2;s世界\n']], [['rb', '0,2,3;t']], [['w', '[]']]];

async function newBackup(encrypt) {
  const dir = tempDir();
  const [file, keys] = [{ path: join(dir, 'a.bak'), label: 'single' }, new KeyFolder(dir)];
  await writeBackup(file, CHUNKS, keys, encrypt);
  const bytes = readFileSync(file.path);
  /** The chunks, or the error. */
  const read = async (content) => {
    writeFileSync(file.path, content);
    const chunks = [];
    try {
      for await (const chunk of readBackup(file, keys)) chunks.push(chunk);
    } catch (error) {
      return error;
    }
    return chunks;
  };
  return { bytes, read };
}

test.each([false, true])(
  'a changed backup is read whole or refused (encrypt: %s)',
  async (encrypt) => {
    const { bytes, read } = await newBackup(encrypt);
    expect(await read(bytes)).toEqual(CHUNKS);
    const splices = fc.tuple(fc.nat(bytes.length), fc.nat(60), fc.uint8Array({ maxLength: 3 }));
    const property = fc.asyncProperty(splices, async ([at, removed, added]) => {
      const outcome = await read(
        Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]),
      );
      if (!(outcome instanceof StorageError)) expect(outcome).toEqual(CHUNKS);
    });
    await fc.assert(property, FUZZ);
  },
);

test('lines with a right checksum and wrong content are refused', async () => {
  const { bytes, read } = await newBackup(false);
  const header = bytes.subarray(0, bytes.indexOf('\n') + 1);
  const lines = fc
    .oneof(fc.json(), fc.string())
    .filter((line) => !/^\s*(-?0|\[\s*\]|\[\[".*)\s*$/.test(line));
  const property = fc.asyncProperty(lines, async (line) => {
    const outcome = await read(`${header}${addChecksum('0', line)}\n${addChecksum('1', '1')}\n`);
    expect(outcome).toMatchObject({ kind: 'damaged', message: expect.stringContaining('line 2') });
  });
  await fc.assert(property, FUZZ);
});
