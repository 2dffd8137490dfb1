import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { tempDir } from '../../support/temp.js';
import { startPhone } from './support.js';

const ENTRY = new URL('../../../dist/index.js', import.meta.url).href;

/** Runs `code` with `store` open on the default device, until the process ends. */
async function run(dataDir, code) {
  const program = `
    import { getContext, preferences } from ${JSON.stringify(ENTRY)};
    const store = await preferences.getPreferences(getContext(), 'settings');
    ${code}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
    env: { ...process.env, ARKDATA_DIR: dataDir },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const [status] = await once(child, 'close');
  return { status, stderr };
}

describe('a program that simply ends', () => {
  it.each(['', 'process.exit()'])('is told what it never flushed (%j)', async (ending) => {
    const dataDir = tempDir();
    const { status, stderr } = await run(
      dataDir,
      `store.putSync('saved', 1); store.flushSync(); store.putSync('lost', 2); ${ending}`,
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/^\[phone\] hint: .*"settings" were never flushed.*\("lost"\).*\n$/);
    expect((await startPhone({ dataDir })).open().getAllSync()).toEqual({ saved: 1 });
  });

  it('is not held up by a listener, and is told nothing if it flushed', async () => {
    const code = `store.on('change', () => {}); store.put('a', 1); store.flush();`;
    expect(await run(tempDir(), code)).toEqual({ status: 0, stderr: '' });
  });
});

describe('a process killed during flush', () => {
  // The child kills itself inside a file system call, so that each step is hit for certain.
  it.each([
    ['with nothing written', 'writeFileSync', '', 'old'],
    ['half way through', 'writeFileSync', 'real(args[0], args[1].slice(0, 5000))', 'old'],
    ['before the rename', 'renameSync', '', 'old'],
    ['after the rename', 'renameSync', 'real(...args)', 'new'],
  ])('%s leaves a whole file', async (_, call, lastAct, expected) => {
    const dataDir = tempDir();
    const { status, stderr } = await run(
      dataDir,
      `const fill = (word) => { for (let i = 0; i < 500; i++) store.putSync('k' + i, word); };
      fill('old');
      await store.flush();
      fill('new');
      const fs = (await import('node:fs')).default;
      const real = fs.${call};
      fs.${call} = (...args) => { ${lastAct}; process.kill(process.pid, 'SIGKILL'); };
      (await import('node:module')).syncBuiltinESMExports();
      await store.flush();`,
    );
    expect([status === 0, stderr]).toEqual([false, '']);
    const { open, hints, service, files } = await startPhone({ dataDir });
    expect(Object.values(open().getAllSync())).toEqual(Array(500).fill(expected));
    expect(service().list()).toHaveLength(1);
    expect(files()).toEqual(['settings']);
    expect(hints()).toEqual([]);
  });
});
