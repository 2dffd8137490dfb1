import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { Signal } from '../../src/base/signal.js';
import { tempDir } from '../support/temp.js';
import { until } from './support.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const ROOT = new URL('../../dist/index.js', import.meta.url).href;

/** Starts `arkdata run` on an app with this source. */
export function runApp(source, flags, env = {}) {
  const file = join(tempDir(), 'Main.ets');
  writeFileSync(file, source);
  return startNode([CLI, 'run', file, ...flags], env);
}

/** Starts a program that has the package's root as `arkdata`. */
export function runScript(source, env = {}) {
  const script = `import * as arkdata from '${ROOT}';\n${source}`;
  return startNode(['--expose-gc', '--input-type=module', '--eval', script], env);
}

function startNode(args, env) {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env } });
  const printed = new Signal();
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => printed.emit((output += text)));
  }
  const exited = new Promise((resolve) => {
    child.on('close', (status) => resolve({ status, output }));
  });
  const kill = (signal = 'SIGKILL') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => kill());

  /** Resolves to the match once the output has one, and rejects if the process ends without. */
  async function prints(pattern) {
    await Promise.race([until(printed, () => pattern.test(output)), exited]);
    const match = pattern.exec(output);
    if (!match) throw new Error(`Ended without printing ${pattern}:\n${output}`);
    return match;
  }
  return { exited, kill, prints };
}
