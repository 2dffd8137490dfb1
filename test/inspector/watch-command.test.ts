import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CLI, startNode, writeProject } from '../support/project.js';

const suite = (name) => `import { describe, it, expect } from '@ohos/hypium';
export default function suite() {
  describe('list', () => it('${name}', 0, () => expect(1).assertEqual(1)));
}`;

test.each([
  ['test', 'list.test.ets', suite],
  ['run', 'main.ts', (name) => `console.log('${name}')`],
])('%s --watch runs a file again after a save', async (command, file, source) => {
  const cwd = writeProject({ [file]: source('before') });
  const { child, printed, interrupt } = startNode(cwd, [CLI, command, file, '--watch']);
  const isWaiting = async () => /Watching/.test(await once(child.stderr, 'data')) || isWaiting();
  await isWaiting();
  writeProject({ [file]: source('after') }, cwd);
  await Promise.all([printed('after'), isWaiting()]);
  const { stdout, stderr } = await interrupt();
  expect(stdout.match(/before|after/g)).toEqual(['before', 'after']);
  expect(stderr).toContain(`${file} changed`);
});
