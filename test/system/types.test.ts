import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/base/package-root.js';
import { TABLES } from '../../src/loader/modules.js';
import { linkFolder } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import { startPhone } from './support.js';

const { aliases: ALIASES, kits: KITS, modules: MODULES } = TABLES;

function tsc(cwd, ...args) {
  const compiler = packagePath('node_modules/typescript/bin/tsc');
  return spawnSync(process.execPath, [compiler, ...args], { cwd, encoding: 'utf8' });
}

/** A project with the package's declarations installed, freshly made from the source. */
function createProject() {
  const project = tempDir();
  const installed = join(project, 'node_modules/arkdata-emulator');
  mkdirSync(installed, { recursive: true });
  for (const name of ['package.json', 'types']) {
    cpSync(packagePath(name), join(installed, name), { recursive: true });
  }
  linkFolder(packagePath('node_modules'), join(installed, 'node_modules'));
  const outDir = join(installed, 'dist/types');
  expect(tsc(packagePath(), '--emitDeclarationOnly', '--noCheck', '--outDir', outDir).stdout).toBe(
    '',
  );
  execFileSync(process.execPath, [packagePath('scripts/write-types.js'), installed]);
  cpSync(packagePath('test/fixtures/types'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  return project;
}

/** Code that compiles only if everything that the emulator provides has a type other than `any`. */
function codeThatUses(globals) {
  const imports = [
    ...[...Object.keys(MODULES), ...Object.keys(ALIASES)]
      .filter((specifier) => !/^@kit\.|^@ohos\.(base|arkui\.)/.test(specifier))
      .map((specifier) => ['default', specifier]),
    ...Object.entries(KITS).flatMap(([kit, members]) =>
      Object.keys(members).map((name) => [name, kit]),
    ),
  ];
  return [
    'declare function typed<T>(value: 0 extends 1 & T ? never : T): void;',
    ...imports.map(
      ([name, from], n) =>
        `import { ${name} as m${n} } from '${from}'; typed<typeof m${n}>(m${n});`,
    ),
    `export const globals = [${Object.keys(globals).join(', ')}];`,
  ].join('\n');
}

it('makes tsc --strict accept platform-style code, and refuse mistakes in it', async () => {
  const project = createProject();
  writeFileSync(join(project, 'everything.ts'), codeThatUses((await startPhone()).globals));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'ES2022',
    module: 'Preserve',
    experimentalDecorators: true,
    types: ['arkdata-emulator/types'],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(tsc(project)).toMatchObject({ stdout: '', status: 0 });
});
