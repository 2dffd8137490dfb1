import { expect, test } from 'vitest';
import { linkPackages, startNode, VITEST, writeProject } from '../support/project.js';

// Vitest's vmForks pool runs a test and its packages in a context of their own, as Jest does.
test('in another context, app code shares its classes and keeps its lines', async () => {
  const dir = writeProject({
    'my app/Main.ets': 'export const list = [];\nexport const fail = async () => new Error();',
    'app.test.mjs': `import { createEmulator } from 'arkdata-emulator'; import { expect, test } from 'vitest';
      test('loads', async () => {
        const emulator = await createEmulator();
        const { list, fail } = await (await emulator.addDevice({ name: 'phone' })).load('my app/Main.ets');
        expect([list instanceof Array, fail() instanceof Promise]).toEqual([true, true]);
        expect((await fail()).stack).toMatch(/my app.Main\\.ets:2:/);
        await emulator.close();
      }, 100_000);`,
  });
  const args = [VITEST, 'run', '--pool', 'vmForks'];
  expect(await startNode(linkPackages(dir), args).exited).toMatchObject({ status: 0 });
});
