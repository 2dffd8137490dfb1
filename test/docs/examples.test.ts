import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { pagesIn } from '../../scripts/checks/markdown.js';
import {
  arkdata,
  linkPackages,
  ROOT,
  startNode,
  VITEST,
  writeProject,
} from '../support/project.js';
import { tempDir } from '../support/temp.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('the demo shows the conflict, and both devices end with the winner', async () => {
  const { status, stdout, stderr } = await arkdata(tempDir(), 'demo');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('[tablet] receives Shopping: "milk"');
  expect(stdout).toContain('won:  "milk, bread" from tablet, version {phone:1, tablet:1}');
  expect(stdout).toContain('lost: "milk, eggs" from phone, version {phone:2}');
  expect(stdout.match(/holds Shopping: "milk, bread"/g)).toHaveLength(2);
});

test.each([
  [
    'shared-list',
    ['phone', 'tablet'].map(
      (name) => `[${name}] List: charger for the phone, charger for the tablet`,
    ),
  ],
  [
    'device-feed',
    ['[phone] watch says: hello from the watch', '[watch] phone says: hello from the phone'],
  ],
])('the %s example runs as the sync page says', async (name, lines) => {
  const [, command] = read('docs/reference/sync.md').match(`npx arkdata (run examples/${name}/.*)`);
  const { status, stdout } = await arkdata(ROOT, ...command.split(' '), '--data-dir', tempDir());
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(lines));
});

test.each([
  ['README.md', 'The tablet has milk\n'],
  ['docs/reference/emulator.md', 'hello\n'],
  ['docs/reference/data-objects.md', 'Milk\n'],
])('the program in %s runs and exits by itself', async (page, stdout) => {
  const [, code] = read(page).match(/```js\n([^]*?)```/);
  const dir = linkPackages(writeProject({ 'main.mjs': code }));
  expect(await startNode(dir, ['main.mjs']).exited).toEqual({ status: 0, stdout, stderr: '' });
});

test('the tests in the guide to simulated time pass', async () => {
  const [code] = read('docs/guides/simulation.md').match(/\/\/ tally\.test\.js[^]*?(?=```)/);
  const dir = linkPackages(writeProject({ 'tally.test.js': code }));
  cpSync(join(ROOT, 'examples/tally'), join(dir, 'examples/tally'), { recursive: true });
  const { status, stdout } = await startNode(dir, [VITEST, 'run']).exited;
  expect(stdout).toContain('3 passed');
  expect(status).toBe(0);
});

test('every link in the docs leads to a file, and to a heading if it names one', () => {
  const pages = [...readdirSync(ROOT), ...pagesIn(ROOT).filter((page) => page.startsWith('docs/'))];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].flatMap(
        ([link, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          const leads =
            existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
          return leads ? [] : [`${page}: ${link}`];
        },
      ),
    );
  expect(broken).toEqual([]);
});
