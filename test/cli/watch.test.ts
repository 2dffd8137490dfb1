import { expect, test } from 'vitest';
import { moduleFiles, writeApp } from '../project/support.js';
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
  const { printed, interrupt } = startNode(cwd, [CLI, command, file, '--watch']);
  await printed('before');
  writeProject({ [file]: source('after') }, cwd);
  await printed('after');
  const { stdout, stderr } = await interrupt();
  expect(stdout.match(/before|after/g)).toEqual(['before', 'after']);
  expect(stderr).toContain(`${file} changed`);
});

test('an imported .json file and the bundle name are watched, and a report of the run is not', async () => {
  const root = writeApp(
    moduleFiles(
      'entry',
      { abilities: [{ name: 'Main', srcEntry: './ets/Main.ets' }] },
      {
        'src/main/ets/seed.json': '"milk"',
        'src/main/ets/Main.ets': `import { UIAbility } from '@kit.AbilityKit';
          import { writeFileSync } from 'node:fs';
          import seed from './seed.json';
          export default class extends UIAbility {
            onCreate() {
              writeFileSync('report.json', '1');
              setTimeout(() => console.log(seed, this.context.abilityInfo.bundleName), 300);
            }
          }`,
      },
    ),
  );
  const { printed, interrupt } = startNode(root, [CLI, 'run', '--watch']);
  await printed('milk org.shop');
  writeProject({ 'entry/src/main/ets/seed.json': '"eggs"' }, root);
  await printed('eggs org.shop');
  writeProject({ 'AppScope/app.json5': `{ app: { bundleName: 'org.mall' } }` }, root);
  await printed('eggs org.mall');
  expect((await interrupt()).stderr.match(/\w+\.json5?(?= changed)/g)).toEqual([
    'seed.json',
    'app.json5',
  ]);
});
