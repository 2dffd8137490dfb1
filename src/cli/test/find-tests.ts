import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { findFile, isFile, isFolder } from '../../project/find-file.js';
import { LoadError } from '../../project/load-error.js';
import type { Project } from '../../project/project.js';
import { TEST_SOURCES } from '../../project/read-module.js';
import { readSource } from '../../project/source.js';

const SKIPPED_FOLDER = /^(\..*|node_modules|oh_modules|build)$/;
const SOURCE_FILE = /(?<!\.d)\.(ets|ts|js|mjs)$/;
const TEST_NAME = /\.test\.\w+$/;
const IMPORTS_HYPIUM = /['"](@ohos\/hypium|hypium|deccjsunit)\b/;
const IMPORTS_OTHER_RUNNER = /['"](vitest|node:test|@jest\/globals)['"]/;

/** Where DevEco keeps each module's tests: those for a device, and the local ones. */
export function testFoldersOf({ modules }: Project): string[] {
  const folders = modules.flatMap(({ folder }) =>
    [TEST_SOURCES, 'test'].map((name) => join(folder, 'src', name)),
  );
  return [...new Set(folders)].filter(isFolder);
}

/** The files named, and the Hypium suites in the folders named, each once. */
export function findTests(paths: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    if (isFolder(path)) return testsIn(path);
    const file = findFile(path);
    if (!file) throw new LoadError(`Cannot find ${path}.`);
    return file;
  });
  return [...new Set(files)];
}

function testsIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : testsIn(path);
    return SOURCE_FILE.test(path) && isFile(path) && isSuite(path) ? realpathSync.native(path) : [];
  });
}

/** Goes by content too: many suites are not named `.test`, and many files so named are not ours. */
function isSuite(path: string): boolean {
  let source: string;
  try {
    source = readSource(path);
  } catch {
    // Loading it will report why it cannot be read.
    return /test[^\\/]*$/i.test(path);
  }
  if (TEST_NAME.test(path)) return !IMPORTS_OTHER_RUNNER.test(source);
  return IMPORTS_HYPIUM.test(source) && /\bdescribe\s*\(/.test(source);
}
