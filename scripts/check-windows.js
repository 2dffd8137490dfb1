// Checks the packed package on a Windows node.exe under Wine. docs/reference/systems.md says what that shows.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { follow } from './checks/follow.js';
import { makeFolder, pack, ROOT } from './checks/system.js';
import { startWine } from './checks/wine.js';

const wine = await startWine();
const { run } = wine;
const tarball = await pack(ROOT);

const afterReadme = await follow('README.md', wine, tarball, makeFolder('鸿蒙 项目/my app'));
await follow('docs/guides/getting-started.md', wine, tarball, afterReadme);
const recipes = makeFolder('recipes');
await follow('docs/guides/testing.md', wine, tarball, recipes);

console.log('\n=== A project with pages, on two devices ===');
const project = join(recipes, '购物 list');
cpSync(join(ROOT, 'examples', 'shopping-list'), project, { recursive: true });
await run('npx arkdata demo', project);
await run('npx arkdata run --device 手机 --device tablet', project);
await run('npx arkdata test entry\\src\\ohosTest', project);
await run('npx vitest run', project);
await run('npx arkdata dump > dump.json', project);
assert.match(
  await run('npx arkdata import dump.json --data-dir "新 数据"', project),
  /on 2 devices/,
);

console.log('\n=== Everything that replaces or removes a file ===');
cpSync(join(ROOT, 'scripts', 'checks', 'file-operations.js'), join(recipes, 'operations.mjs'));
await run(`node operations.mjs ${wine.share(makeFolder('share'))}`, recipes);
console.log('\nThe package passes under Wine.');
