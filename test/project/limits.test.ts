import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { failureOf, loadMain } from '../loader/support.js';
import { moduleFiles, startProject, startSource } from './support.js';

const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);
const blank = (megabytes) => ' '.repeat(megabytes * 1024 * 1024);
const page = (body) => `@Component export struct Page { build() { ${body} } }`;

test.each([
  ['Big.ets', page('') + blank(1), /Big\.ets is too large.* 1\.1 MB.* ArkUI .* is 1 MB/],
  ['Big.ts', `${blank(4)};`, /Big\.ts is too large.* is 4 MB/],
  ['big.json', `${blank(8)}1`, /big\.json is too large.* is 8 MB/],
  ['Deep.ets', page('Row() {'.repeat(3000) + '}'.repeat(3000)), /Deep\.ets:1 is nested too deeply/],
  ['deep.js', `\nlet a = ${nested(101)}`, /deep\.js:2 is nested too deeply.* 100 levels/],
  ['deep.json', nested(101), /deep\.json:1 is nested too deeply/],
  ['Long.ets', page(`Text(${'a + '.repeat(50_000)}a)`), /Cannot compile .*Long\.ets/],
])('%s is refused by name', async (name, text, message) => {
  const error = await failureOf({ 'Main.ets': `import './${name}';`, [name]: text });
  expect(error.message).toMatch(message);
});

test('brackets count only in code', async () => {
  const line = `n += '(['.length + "{\\"(".length + \`(\`.length + Number(/\\(['(]/.test('')); // (\n/* { */`;
  const { n, deep } = await loadMain({
    'Main.ets': `export let n = 0; ${line.repeat(200)} export const deep = ${nested(100)};`,
  });
  expect([n, JSON.stringify(deep)]).toEqual([1200, nested(100)]);
});

test('a text of millions of escapes loads', async () => {
  const text = '\n'.repeat(2_000_000);
  const { data } = await loadMain({
    'Main.ets': `export { default as data } from './data.json';`,
    'data.json': JSON.stringify({ text }),
  });
  expect(data.text === text).toBe(true);
});

test('a configuration file is refused by name', async () => {
  const files = moduleFiles('entry', {}, { 'src/main/module.json5': nested(5000) });
  await expect(startProject(files)).rejects.toThrow(/module\.json5:1 is nested too deeply/);
});

test('a raw file is refused by name', async () => {
  const path = 'src/main/resources/rawfile/film.bin';
  const { root, phone } = await startSource('', { [path]: '' });
  truncateSync(join(root, 'entry', path), 257 * 1024 * 1024);
  expect(() => phone.context.resourceManager.getRawFileContentSync('film.bin')).toThrow(
    /film\.bin is too large.* 256 MB/,
  );
});

test('an archive is refused by what it says it holds', async () => {
  const { Header } = await import('tar');
  const header = new Header({ path: 'package/Index.ets', type: 'File', size: 2 ** 31 });
  header.encode();
  const { load } = await startSource(`import 'big';`, {
    'oh-package.json5': { dependencies: { big: 'file:./big.har' } },
    'big.har': Buffer.concat([header.block, Buffer.alloc(1024)]),
  });
  await expect(load()).rejects.toThrow(/big\.har is too large/);
});
