import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleFiles, writeApp } from '../project/support.js';
import { linkPackages, startNode, VITEST } from '../support/project.js';

const APP = moduleFiles(
  'entry',
  {
    pages: '$profile:pages',
    abilities: [{ name: 'Main', srcEntry: './ets/Main.ets' }],
  },
  {
    'src/main/resources/base/profile/pages.json': { src: ['My page'] },
    'src/main/ets/Main.ets': `import { UIAbility } from '@kit.AbilityKit';
      export default class Main extends UIAbility {
        onWindowStageCreate(stage) { stage.loadContent('My page'); }
      }`,
    'src/main/ets/My page.ets': `import { sign } from './Sign';
      @Entry @Component struct Index {
        @State n: number = 1;
        build() {
          Column() {
            Text(sign(this.n))
            Button('Up').onClick(() => {
              this.n += 1;
            })
            Button('Down').onClick(() => {
              this.n -= 5;
            })
          }
        }
      }`,
    'src/main/ets/Sign.ets': `interface Unseen { n: number }
      export function sign(n: number): string {
        if (n < 0) {
          return 'minus';
        }
        if (n === 0) {
          return 'zero';
        }
        return 'plus';
      }
      export function unused(): number {
        return 1;
      }`.replaceAll('\n', '\r\n'),
  },
);

const onPhone = (runner, steps) => `import { test } from '${runner}';
  import { createEmulator } from 'arkdata-emulator';
  test('runs', async () => {
    const emulator = await createEmulator({ project: '.' });
    const phone = await emulator.addDevice({ name: 'phone' });
    ${steps}
    await emulator.close();
  });`;

function project(runner, files = {}) {
  return linkPackages(
    writeApp({
      ...APP,
      'a.test.mjs': onPhone(runner, `await phone.launch(); await phone.screen.tap('Up');`),
      'b.test.mjs': onPhone(runner, `(await phone.load('entry/src/main/ets/Sign.ets')).sign(0);`),
      ...files,
    }),
  );
}

function expectLines(lcov) {
  const ran = (name, lines) => {
    const records = lcov.split('end_of_record').filter((record) => record.includes(name));
    expect(records).toHaveLength(1);
    return lines.map((line) => Number(new RegExp(`DA:${line},(\\d+)`).exec(records[0])[1]) > 0);
  };
  expect(ran('Sign.ets', [3, 4, 7, 9, 12])).toEqual([true, false, true, true, false]);
  expect(ran('My page.ets', [6, 8, 11])).toEqual([true, true, false]);
}

test('Vitest counts the lines that launch and load ran, also of a file that is imported too', async () => {
  const dir = project('vitest', {
    'vitest.config.mjs': `import arkdata from 'arkdata-emulator/vite';
      const coverage = { include: ['entry/src/main/ets/**/*.ets'], reporter: ['lcovonly'] };
      export default { plugins: [arkdata()], test: { coverage, testTimeout: 100_000 } };`,
    'b.test.mjs': `import './entry/src/main/ets/Sign.ets';
      ${onPhone('vitest', `(await phone.load('entry/src/main/ets/Sign.ets')).sign(0);`)}`,
  });
  const { status, stderr } = await startNode(dir, [VITEST, 'run', '--coverage']).exited;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expectLines(readFileSync(join(dir, 'coverage', 'lcov.info'), 'utf8'));
});

test("Node's runner counts the lines that launch and load ran", async () => {
  const flags = ['--test', '--experimental-test-coverage', '--test-reporter=lcov'];
  const { status, stdout } = await startNode(project('node:test'), flags).exited;
  expect(status).toBe(0);
  expectLines(stdout);
});
