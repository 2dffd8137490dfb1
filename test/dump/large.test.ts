import { describe, expect, it } from 'vitest';
import { CLI, startNode, writeProject } from '../support/project.js';
import { dumpOf, fileOf, imported, storeOf } from './support.js';

const entriesUpTo = (count, size) =>
  Array.from({ length: count }, (_, index) => ({
    key: `k${String(index).padStart(6, '0')}`,
    value: `"],}\\${index}`.padEnd(size, '.'),
  }));
const devicesWith = (entries) =>
  ['phone', 'tablet'].map((name) => ({ name, stores: [storeOf(entries)] }));

describe('a file that is read in pieces', () => {
  const entries = entriesUpTo(1500, 200);
  const text = fileOf(devicesWith(entries)).replaceAll('\n', '\r\n');
  const replaceLast = (part, by) => {
    const at = text.lastIndexOf(part);
    const line = text.slice(0, at).split('\n').length;
    return [text.slice(0, at) + by + text.slice(at + part.length), line];
  };

  it('is imported whole', async () => {
    expect((await dumpOf(await imported(text))).devices).toMatchObject(devicesWith(entries));
  });

  it.each([
    ['"k001400"', '1400', 0, 'at devices[1].stores[0].entries[1400].key: This must be a string'],
    ['"k001400"', '"k000002"', -1, 'entries[1400]: This is the same key as entries[2]'],
    ['"k001400"', '"k001400', 0, 'does not end on its line'],
    ['"k001400"', '{', 0, 'not valid JSON'],
    ['"tablet"', '"tablet', 0, 'does not end on its line'],
    ['"S1"', '"S9"', 0, 'options.securityLevel'],
  ])('has the line of a fault: %s as %s', async (part, by, shift, message) => {
    const [broken, line] = replaceLast(part, by);
    const error = await imported(broken).catch((e) => e);
    expect(error.message).toContain(message);
    expect(error.message).toMatch(new RegExp(`line ${line + shift}[,)]`));
  });

  it('is refused for a comma where a piece ends', async () => {
    const [entry] = entriesUpTo(1, 200_000);
    const broken = JSON.stringify({ arkdataDump: 1, devices: devicesWith([entry]) });
    await expect(imported(broken.replace('."}]', '."},]'))).rejects.toThrow(
      'a comma is one too many',
    );
  });
});

describe('in a small heap', () => {
  const importIn = (content) =>
    startNode(writeProject({ 'seed.json': content }), [
      '--max-old-space-size=32',
      CLI,
      'import',
      'seed.json',
    ]).exited;

  it('a larger file is imported', async () => {
    const { status, stdout } = await importIn(fileOf(devicesWith(entriesUpTo(5000, 4000))));
    expect([status, stdout]).toEqual([0, expect.stringContaining('Imported 10,000 entries')]);
  });

  it('a value that cannot fit is refused', async () => {
    expect(await importIn(`[${'{},'.repeat(3_000_000)}{}]`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/too large for this process.*\nNothing was imported/),
    });
  });
});
