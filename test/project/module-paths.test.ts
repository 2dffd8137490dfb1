import { expect, test } from 'vitest';
import { moduleFiles, startProject } from './support.js';

const library = (main) =>
  moduleFiles(
    'shared',
    { type: 'shared' },
    {
      'oh-package.json5': { name: 'shared', main, packageType: 'InterfaceHar' },
      [main]: `export const name = 'index';`,
      'src/main/ets/Inner.ets': `export { name } from 'ets/model/Cart';`,
      'src/main/ets/model/Cart.ets': `export const name = 'shared';`,
    },
  );

async function nameFrom(specifier, main = 'Index.ets') {
  const files = {
    'oh-package.json5': { dependencies: { shared: 'file:../shared' } },
    'src/main/ets/Main.ets': `export { name } from '${specifier}';`,
    'src/main/ets/model/Cart.ets': `export const name = 'entry';`,
  };
  const app = { ...moduleFiles('entry', {}, files), ...library(main) };
  return (await (await startProject(app, { unemulated: 'throw' })).load()).name;
}

test.each([
  ['shared', 'index'],
  ['ets/model/Cart', 'entry'],
  ['@bundle:org.shop/entry/ets/model/Cart', 'entry'],
  ['@bundle:org.shop/shared/ets/Inner', 'shared'],
  ['@bundle:org.shop/entry@shared/Index', 'index'],
])('%s leads to a source file of the project', async (specifier, name) => {
  expect(await nameFrom(specifier)).toBe(name);
});

test('a file that its module lacks is an error', async () => {
  await expect(nameFrom('ets/Inner')).rejects.toThrow(/"ets\/Inner".*no such file/);
});

test('a shared library with only declarations is bytecode', async () => {
  await expect(nameFrom('shared', 'Index.d.ets')).rejects.toThrow('ships as bytecode');
});
