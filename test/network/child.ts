import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CLI, ROOT, startNode, writeProject } from '../support/project.js';
import { tempDir } from '../support/temp.js';

/** Starts `arkdata run` on an app with this source. */
export function runApp(source, flags, env = {}) {
  return startNode(writeProject({ 'Main.ets': source }), [CLI, 'run', 'Main.ets', ...flags], env);
}

/** Starts a program that has the package's root as `arkdata`. */
export function runScript(source, env = {}) {
  const root = pathToFileURL(join(ROOT, 'dist', 'index.js'));
  const script = `import * as arkdata from '${root}';\n${source}`;
  return startNode(tempDir(), ['--expose-gc', '--input-type=module', '--eval', script], env);
}

export function kill({ child, exited }) {
  child.kill('SIGKILL');
  return exited;
}
