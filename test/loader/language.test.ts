import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeProject } from '../support/project.js';
import { failureOf, loadMain, startApp } from './support.js';

test('enums and const enums cross files', async () => {
  const { values } = await loadMain({
    'Main.ets': `import { Plain, Inlined } from './enums'; export const values = [Plain.B, Plain[1], Inlined.X];`,
    'enums.ts': `export enum Plain { A, B } export const enum Inlined { X = 'x' }`,
  });
  expect(values).toEqual([1, 'B', 'x']);
});

test('types may be imported and re-exported like values, and are no exports', async () => {
  const main = await loadMain({
    'Main.ets': `
      import { Note, Id, make } from './index';
      import Shape from './shape';
      export { Note, make };
      export * from './index';
      export default Shape;
      export const note: Note = make('a' as Id);`,
    'index.ets': `export { Note, Id, make } from './note'; export { Declared } from './declared';`,
    'note.ets': `export interface Note { id: Id } export type Id = string; export const make = (id: Id) => ({ id });`,
    'shape.ts': `export default interface Shape {}`,
    'declared.d.ts': `export interface Declared {} export const version: number;`,
  });
  expect(Object.keys(main)).toEqual(['make', 'note']);
  expect(main.note).toEqual({ id: 'a' });
});

test('using a value that is not exported names both files', async () => {
  const error = await failureOf({
    'Main.ets': `import { typo } from './other'; typo();`,
    'other.ets': 'export const type = 1;',
  });
  expect(error.message).toMatch(
    /"\.\/other" exports no value named "typo", which .*Main\.ets imports/,
  );
});

test('fields are assigned, so one without a value does not hide what the base class set', async () => {
  const { child, seen } = await loadMain({
    'Main.ets': `
      export const seen: string[] = [];
      const watch = (target: object, key: string) => {
        Object.defineProperty(target, key, { set: (value) => seen.push(key + '=' + value) });
      };
      class Base { id: number; constructor() { this.id = 7; } }
      @Observed class Child extends Base { id: number; unset?: string; @watch size = 3; static self = Child; }
      export const child = new Child();`,
  });
  expect({ ...child }).toStrictEqual({ id: 7 });
  expect(seen).toEqual(['size=3']);
  expect(child.constructor.name).toBe('Child');
});

test('@Concurrent and @Sendable may stand on functions and types', async () => {
  const { sum, text } = await loadMain({
    'Main.ets': `export const text = '名 @Concurrent'; @Concurrent
      export function sum(a: number, b: number) { return a + b; }
      @Sendable type Work = () => void;`,
  });
  expect([sum(1, 2), text]).toEqual([3, '名 @Concurrent']);
});

test('a cycle sees hoisted functions and live bindings', async () => {
  const main = await loadMain({
    'Main.ets': `
      import { early, read } from './other';
      export let count = 1;
      export function hoisted() { return 'hoisted'; }
      export function bump() { count++; return [early, read()]; }`,
    'other.ets': `import { count, hoisted } from './Main'; export const early = hoisted(); export const read = () => count;`,
  });
  expect(main.bump()).toEqual(['hoisted', 2]);
  expect(main.count).toBe(2);
});

test('top-level await holds back importers, not siblings', async () => {
  const { log } = await loadMain({
    'Main.ets': `import './slow'; import './quick'; import { log } from './log'; log.push('main'); export { log };`,
    'slow.ts': `import { log } from './log'; for await (const step of ['slow']) log.push(step);`,
    'quick.js': `import { log } from './log'; log.push('quick');`,
    'log.ts': 'export const log: string[] = [];',
  });
  expect(log).toEqual(['quick', 'slow', 'main']);
});

test('a member of a cycle is ready only when the whole cycle is', async () => {
  const { load } = await startApp({
    'a.ets': `import './b'; export const value = await new Promise((resolve) => setTimeout(resolve, 5, 1));`,
    'b.ets': `import { value } from './a'; export const read = () => value;`,
  });
  const [, read] = await Promise.all([load('a.ets'), load('b.ets').then((b) => b.read())]);
  expect(read).toBe(1);
});

test('import() and import.meta work, and share modules with static imports', async () => {
  const { same, kit, url } = await loadMain({
    'Main.ets': `
      import * as first from './other';
      export const same = first === (await import('./' + 'other'));
      export const kit = await import('@kit.AbilityKit');
      export const url = import.meta.url;`,
    'other.ets': 'export const x = 1;',
  });
  expect([same, kit.UIAbility.name]).toEqual([true, 'UIAbility']);
  expect(url).toMatch(/^file:.*Main\.ets$/);
});

test('import lazy runs a module at its first use, and an unused one may even be UI', async () => {
  const main = await loadMain({
    'Main.ets': `
      import lazy {
        value,
      } from './lazy';
      import lazy Page from './Page'
      import lazy from './log';
      export const text = \`
      import lazy { a } from 'b'\`;
      export const log = lazy, use = () => value, show = () => Page;`,
    'lazy.ets': `import log from './log'; log.push('ran'); export const value = 5;`,
    'log.ets': 'export default [];',
    'Page.ets': 'export default class {',
  });
  expect(main.log).toEqual([]);
  expect([main.use(), main.use(), main.log]).toEqual([5, 5, ['ran']]);
  expect(main.text.trim()).toBe("import lazy { a } from 'b'");
  expect(main.show).toThrow(/Page\.ets:1[^]*Main\.ets\n {2}-> .*Page\.ets/);
});

test('a module may use the names of built-ins for its own imports and variables', async () => {
  const { values } = await loadMain({
    'Main.ets': `#!/usr/bin/env arkdata\nimport { JSON } from './own'; class Map {} export const values = [JSON, new Map().get];`,
    'own.ets': `export const JSON = 'own';`,
  });
  expect(values).toEqual(['own', undefined]);
});

test('stack traces point at the lines as written', async () => {
  const { dir, load } = await startApp({
    'Main.ets': `import { Model } from './模型 (1)';\r\n\r\nexport const run = () => new Model().fail();`,
    '模型 (1).ets': `interface A {\n  a: 1;\n}\nenum E { X }\nexport class Model {\n  size = 1;\n  fail(): void {\n    throw new Error('no');\n  }\n}`,
  });
  const { stack } = await load()
    .then(({ run }) => run())
    .catch((error) => error);
  expect(stack).toContain(`${join(dir, '模型 (1).ets')}:8:11`);
  expect(stack).toContain(`${join(dir, 'Main.ets')}:3:38`);
});

test('a syntax error has its place, and the file can be mended and loaded again', async () => {
  const { dir, load } = await startApp({
    'Main.ets': `export * from './b';`,
    'b.ets': '\nlet = = 1;',
  });
  await expect(load()).rejects.toThrow(/b\.ets:2:\d+: .*\n {2}let = = 1;\nImport chain/);
  writeProject({ 'b.ets': 'export const b = 1;' }, dir);
  expect((await load()).b).toBe(1);
});

test.each([
  '@Entry\n@Component\nstruct Index {\n  build() { Column() { Text("a") } }\n}',
  '/* struct Old */\n@Builder\nexport function row() { Row() {} }',
  '@Extend(Text) function big() { .fontSize(9) }',
])('a file with UI loads behind an index file: %s', async (source) => {
  const { data } = await loadMain({
    'Main.ets': `export { data } from './index';`,
    'index.ets': `export * from './Page';`,
    'Page.ets': `${source}\nexport const data = 5;`,
  });
  expect(data).toBe(5);
});

const SOURCE = 'export const text = `笔记\r\nb`;\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${SOURCE}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${SOURCE}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16()],
])('source in %s runs alike', async (_, bytes) => {
  expect((await loadMain({ 'Main.ets': bytes })).text).toBe('笔记\nb');
});

test('an extension in capitals means the same', async () => {
  const { load } = await startApp({ 'MAIN.ETS': 'export const one: number = 1;' });
  expect((await load('MAIN.ETS')).one).toBe(1);
});

test('source in GBK is refused, not misread', async () => {
  const error = await failureOf({
    'Main.ets': Buffer.from('\nexport default "\xb1\xca";', 'latin1'),
  });
  expect(error.message).toMatch(/Main\.ets is not valid UTF-8.*GBK/);
});
