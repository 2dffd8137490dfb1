import { join, sep } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileNameFor } from '../../src/base/file-name.js';
import { Sandbox } from '../../src/device/sandbox.js';

test('names that differ only in case get file names that differ without case', () => {
  const names = ['notes', 'Notes', 'NOTES', 'nOtes'].map((name) => fileNameFor(name).toLowerCase());
  expect(new Set(names).size).toBe(4);
});

test.each(['..', '.', '', '../x', 'a/b', 'a\\b', 'con', 'nul.txt', 'a.', 'x'.repeat(300), '手机'])(
  'the file name for %j is one portable segment',
  (name) => {
    expect(fileNameFor(name)).toMatch(/^[\w-]{0,40}~[0-9a-f]{16}$/);
  },
);

test('no path of an app leaves its sandbox, and listed names map back', () => {
  const sandbox = new Sandbox(join(sep, 'device'));
  const part = fc.constantFrom('..', '.', '/', '\\', 'a', 'C:', '%2e', '.. ', '\0', 'NUL');
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const path = sandbox.hostPath('app', parts.join(''));
      expect(`${path}${sep}`.startsWith(sandbox.rootOf('app') + sep)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
  const hostName = sandbox.hostPath('app', '/a:b%41.').split(sep).pop();
  expect(hostName).toBe('a%3ab%2541%2e');
  expect(sandbox.appName(hostName)).toBe('a:b%41.');
});
