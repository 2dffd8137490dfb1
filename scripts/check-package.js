// Checks the package as a user gets it: packs it, installs the tarball in an empty folder, and
// follows docs/testing.md there. A code block that starts with `// name` is a file to write, and
// each line of an `sh` block is a command that must succeed. Then it runs an ability there, and
// again where the last commit is installed from a git URL.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'arkdata-package-'));
const project = join(scratch, 'project');

function run(command, cwd) {
  console.log(`\n$ ${command}`);
  execSync(command, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });
}

function follow(page) {
  const text = readFileSync(join(root, page), 'utf8');
  for (const [, language, code] of text.matchAll(/^```(\w+)\r?\n([^]*?)^```/gm)) {
    const file = /^\/\/ (\S+\.\w+)\r?\n/.exec(code)?.[1];
    if (file) {
      mkdirSync(dirname(join(project, file)), { recursive: true });
      writeFileSync(join(project, file), code);
    } else if (language === 'sh') {
      for (const line of code.trim().split(/\r?\n/)) run(line, project);
    }
  }
}

/** The ability must find its data again on a second run, and exit by itself. */
function runAbility(cwd) {
  copyFileSync(join(root, 'test', 'fixtures', 'Launches.ets'), join(cwd, 'Main.ets'));
  for (const launch of [1, 2]) {
    const output = execSync('npx --no arkdata run Main.ets', { cwd, encoding: 'utf8' });
    assert.equal(output, `[phone] Launch ${launch}\n`);
  }
}

try {
  run(`npm pack --loglevel warn --pack-destination "${scratch}"`, root);
  const tarball = `"${join(scratch, readdirSync(scratch)[0])}"`;
  run(`npx publint run ${tarball} --strict`, root);
  run(`npx attw ${tarball} --profile esm-only`, root);
  mkdirSync(project);
  follow('docs/testing.md');
  runAbility(project);

  const fromGit = join(scratch, 'from-git');
  mkdirSync(fromGit);
  writeFileSync(join(fromGit, 'package.json'), '{}');
  run(`npm install --save-dev "git+${pathToFileURL(root).href}"`, fromGit);
  runAbility(fromGit);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
