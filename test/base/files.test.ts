import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeFileAtomic } from '../../src/base/files.js';
import { writeProject } from '../support/project.js';

/** As on Windows, with a virus scanner that holds the file for the first `times` renames. */
function holdFile(times) {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const rename = vi.spyOn(fs, 'renameSync');
  for (let left = times; left > 0; left--) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error('held'), { code: 'EPERM' });
    });
  }
  syncBuiltinESMExports();
  onTestFinished(() => {
    platform.mockRestore();
    rename.mockRestore();
    syncBuiltinESMExports();
  });
}

test('a file that is held for a moment is replaced', () => {
  const file = join(writeProject({ file: 'old' }), 'file');
  holdFile(3);
  writeFileAtomic(file, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
});

test('a file that stays held keeps its content, and no draft is left', () => {
  const dir = writeProject({ file: 'old' });
  holdFile(100);
  expect(() => writeFileAtomic(join(dir, 'file'), 'new')).toThrow('held');
  expect([fs.readdirSync(dir), fs.readFileSync(join(dir, 'file'), 'utf8')]).toEqual([
    ['file'],
    'old',
  ]);
});
