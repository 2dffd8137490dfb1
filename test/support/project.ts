import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, TestRunner } from 'vitest';
import { tempDir } from './temp.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist', 'cli.js');
export const VITEST = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');

/** Writes files, given by path, into a folder that is removed when the current test ends. */
export function writeProject(files, dir = tempDir()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

/** Skips the current test under Wine, which can make no link. */
export function linkFolder(target, path) {
  try {
    symlinkSync(target, path, 'junction');
  } catch (error) {
    TestRunner.getCurrentTest().context.skip(error.code === 'ENOTSUP', 'Wine has no junctions');
    throw error;
  }
}

/** Links this package and Vitest into a project, as `npm link` would. */
export function linkPackages(dir) {
  mkdirSync(join(dir, 'node_modules'), { recursive: true });
  linkFolder(ROOT, join(dir, 'node_modules', 'arkdata-emulator'));
  linkFolder(dirname(VITEST), join(dir, 'node_modules', 'vitest'));
  return dir;
}

/**
 * Starts Node.js in `cwd`. `exited` has its status and output; `printed` waits for some text;
 * `interrupt` is Ctrl-C, or another signal, for the `arkdata` command on any system.
 */
export function startNode(cwd, args, env = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VITEST|ARKDATA)/.test(name));
  const raisesSignals = process.platform === 'win32' && args.includes(CLI);
  const preload = raisesSignals
    ? ['--import', new URL('raise-signals.js', import.meta.url).href]
    : [];
  const child = spawn(process.execPath, [...preload, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
  });
  // Windows removes no folder that a process is still in.
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const exited = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  const printed = (text) =>
    new Promise((resolve, reject) => {
      const check = () => output.stdout.includes(text) && resolve(output.stdout);
      child.stdout.on('data', check);
      check();
      exited.then(() => reject(new Error(`Exited before printing ${text}: ${output.stderr}`)));
    });
  const interrupt = (signal = 'SIGINT') => {
    if (raisesSignals) child.stdin.write(signal);
    else child.kill(signal);
    return exited;
  };
  return { child, exited, printed, interrupt };
}

export function arkdata(cwd, ...args) {
  return startNode(cwd, [CLI, ...args]).exited;
}
