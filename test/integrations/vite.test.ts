import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linkPackages, startNode, VITEST, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { APP, TESTS } from './app.js';

const HEAD = `import { test, vi } from 'vitest'; import assert from 'node:assert/strict';`;
const CONFIG = `import arkdata from 'arkdata-emulator/vite';
  export default { plugins: [arkdata()], test: { setupFiles: './setup.js' } };`;

function vitest(files, args = [], env = {}) {
  const dir = linkPackages(
    writeProject({
      ...APP,
      'vitest.config.mjs': CONFIG,
      'setup.js': `import '@kit.ArkData';`,
      ...files,
    }),
  );
  return startNode(dir, [VITEST, 'run', ...args], env).exited.then((outcome) => ({
    dir,
    ...outcome,
  }));
}

test.each([['--pool=forks'], ['--pool=threads', '--no-isolate']])(
  'files run side by side with %s, also under fake timers, and leave nothing behind',
  async (...args) => {
    const temp = tempDir();
    const files = { 'a.test.js': HEAD + TESTS, 'b.test.ts': `${HEAD}${TESTS} vi.useFakeTimers();` };
    const { dir, status, stdout, stderr } = await vitest(files, [...args, '--maxWorkers=2'], {
      TMPDIR: temp,
    });
    expect(stdout, stderr).toMatch(/Tests +6 passed \(6\)/);
    expect(status).toBe(0);
    expect(existsSync(join(dir, '.arkdata'))).toBe(false);
    expect(readdirSync(temp).filter((name) => name.startsWith('arkdata'))).toEqual([]);
  },
);

test('vi.mock replaces a platform module, and a failure shows the line in the .ets file', async () => {
  const { stdout, stderr } = await vitest({
    'a.test.js': `${HEAD}
      import { Counter } from './app/Counter';
      vi.mock('@kit.NetworkKit', () => ({ socket: { create: () => 'mocked' } }));
      test('mock', () => assert.equal(Counter.fetch(), 'mocked'));
      test('line', () => Counter.fail());`,
  });
  expect(stdout, stderr).toMatch(/Tests +1 failed \| 1 passed/);
  expect(stderr).toContain('app/Counter.ets:8:');
});
