// Checks the package as a user gets it, from a fresh clone: by its tarball, and by its git URL.
// An argument names the shell that runs the commands, such as zsh or pwsh.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { follow } from './checks/follow.js';
import { linksOf, pagesIn } from './checks/markdown.js';
import { copySources, fetchNode, host, makeFolder, pack, ROOT } from './checks/system.js';

const NODE_VERSIONS = [20, 22, 24];
const system = host({ shell: process.argv[2] });
const { run } = system;

/** The ability must find its data again on a second run, and exit by itself. */
async function runAbility(cwd) {
  copyFileSync(join(ROOT, 'test', 'fixtures', 'Launches.ets'), join(cwd, 'Launches.ets'));
  for (const launch of [1, 2]) {
    assert.equal(await run('npx --no arkdata run Launches.ets', cwd), `[phone] Launch ${launch}\n`);
  }
}

function checkLinks(installed) {
  const links = pagesIn(installed).flatMap((page) => linksOf(installed, page));
  const dead = links.filter(({ target }) => !existsSync(join(installed, target)));
  assert.deepEqual(dead, [], 'These links are dead in the installed package.');
}

/** Without `skipLibCheck`, so that every declaration that they lead to is checked. */
async function checkTypes(cwd) {
  const entries = ['', '/extras', '/register', '/types'];
  const imports = entries.map((entry) => `import 'arkdata-emulator${entry}';\n`);
  writeFileSync(join(cwd, 'entries.mts'), imports.join(''));
  await run('npx tsc entries.mts --ignoreConfig --noEmit --strict --module NodeNext', cwd);
}

const clone = copySources('arkdata-emulator');
await run('git init --quiet', clone);
await run('git add --all', clone);
await run(
  'git -c user.name=check -c user.email=check@localhost -c commit.gpgsign=false commit --quiet -m check',
  clone,
);
await run('npm start', clone);
const tarball = await pack(clone);
await run(`npx publint run "${tarball}" --strict`, ROOT);
await run(`npx attw "${tarball}" --profile esm-only`, ROOT);

const first = makeFolder('first steps');
const afterReadme = await follow('README.md', system, tarball, first);
await follow('docs/guides/getting-started.md', system, tarball, afterReadme);

const recipes = makeFolder('recipes');
await follow('docs/guides/testing.md', system, tarball, recipes);
await runAbility(recipes);
await checkTypes(recipes);
checkLinks(join(recipes, 'node_modules', 'arkdata-emulator'));

const fromGit = makeFolder('from-git');
writeFileSync(join(fromGit, 'package.json'), '{}');
await run(`npm install --save-dev "git+${pathToFileURL(clone).href}"`, fromGit);
await run('npx --no arkdata demo', fromGit);

// npm has the other releases of Node.js as packages.
for (const version of process.platform === 'linux' ? NODE_VERSIONS : []) {
  const isCurrent = version === parseInt(process.versions.node);
  const other = isCurrent
    ? system
    : host({
        nodeFolder: await fetchNode(`node-linux-${process.arch}@${version}`),
        name: `Node.js ${version}`,
      });
  if (!isCurrent)
    await follow('README.md', other, tarball, first, (line) => line.startsWith('node '));
  assert.match(await other.run('node --version', fromGit), new RegExp(`^v${version}\\.`));
  await other.run('node node_modules/arkdata-emulator/dist/cli.js demo', fromGit);
}
console.log('\nThe package passes.');
