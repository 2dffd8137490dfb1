import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { packagePath } from '../../base/package-root.js';
import { printable } from '../../base/text.js';
import { projectAround } from '../../project/read-project.js';
import { addIgnores, addToManifest, isInstalled } from './project-files.js';

const TEST_FILE = 'tests/two-devices.test.mjs';

const LAUNCH_TEST = `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createEmulator } from 'arkdata-emulator';

const project = fileURLToPath(new URL('..', import.meta.url));

test('the app starts on two devices', async (t) => {
  const emulator = await createEmulator({ project });
  t.after(() => emulator.close());
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await phone.launch();
  await tablet.launch();
  for (const { screen } of [phone, tablet]) assert.ok(screen.tree().children.length > 0);

  // Now act on one device, and look at the other:
  //   await phone.screen.type({ type: 'TextInput' }, 'Milk');
  //   await phone.screen.tap('Add');
  //   await tablet.screen.waitFor('Milk');
  t.diagnostic(\`The tablet shows: \${tablet.screen.texts().join(', ')}\`);
});
`;

/** `arkdata init`. It adds files and entries, and replaces none. */
export function init(): void {
  const here = realpathSync.native(process.cwd());
  const project = projectAround(join(here, 'package.json'));
  const root = project?.root ?? here;
  const starter = project ? [] : starterFiles(root);
  const scripts = {
    start: 'arkdata run --device phone --device tablet --inspect --watch',
    test: `node --test ${TEST_FILE}`,
  };
  // First, because it can be refused.
  const manifest = addToManifest(root, scripts);
  for (const file of starter) cpSync(packagePath('examples', 'starter', file), join(root, file));
  const test = join(root, TEST_FILE);
  const addsTest = !existsSync(test);
  if (addsTest) {
    mkdirSync(dirname(test), { recursive: true });
    writeFileSync(test, LAUNCH_TEST);
  }
  const added = [...starter, ...(addsTest ? [TEST_FILE] : []), ...manifest, ...addIgnores(root)];
  const next = [
    ...(root === here ? [] : [`cd ${relative(here, root)}`]),
    ...(isInstalled(root) ? [] : ['npm install']),
    `npx ${scripts.start}`,
    ...(!project || project.modules.some(({ isTest }) => isTest) ? ['npx arkdata test'] : []),
    scripts.test,
  ];
  const lines = [
    added.length > 0 ? `Added to ${root}:` : `Nothing is missing in ${root}.`,
    ...added.map((line) => `  ${line.replaceAll('\\', '/')}`),
    '',
    'Run the app on two devices in a browser, and then its tests:',
    ...next.map((command) => `  ${command}`),
  ];
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

/** Throws if `root` looks like the home of something else. */
function starterFiles(root: string): string[] {
  const starter = packagePath('examples', 'starter');
  const isInTheWay = (name: string): boolean =>
    existsSync(join(starter, name)) ||
    (!/^\.|^node_modules$/.test(name) &&
      !!statSync(join(root, name), { throwIfNoEntry: false })?.isDirectory());
  const other = readdirSync(root).find(isInTheWay);
  if (other !== undefined) {
    throw new Error(
      `${root} holds ${other}, but is no DevEco project (those have AppScope/app.json5). ` +
        'Run "arkdata init" in a project, or in an empty folder to make one.',
    );
  }
  return readdirSync(starter, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(starter, file)).isFile() && !file.startsWith('.'))
    .sort();
}
