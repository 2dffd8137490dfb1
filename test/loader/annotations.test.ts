import { expect, test } from 'vitest';
import { loadMain } from './support.js';

test("the app's own annotations change nothing", async () => {
  const { Shop, text } = await loadMain({
    'Marks.ets': `export @interface Author {
        name: string = 'none'
        years: number[] = [1];
      }
      @interface Inner {}
      @Inner export class Marked {}`,
    'Main.ets': `import { Author } from './Marks';
      import * as marks from './Marks';
      export const text = '@interface Kept {}';
      @Author({ name: 'a' }) export class Shop extends marks.Marked {
        @Author price(): number { return 2; }
        @marks.Author() static open(): boolean { return true; }
      }`,
  });
  expect([new Shop().price(), Shop.open(), text]).toEqual([2, true, '@interface Kept {}']);
});

test("the platform's annotations may stand on any declaration", async () => {
  const mark = `@Available({ minApiVersion: '22' })`;
  const { all } = await loadMain({
    'Main.ets': `import { Available, SuppressWarnings, SuppressWarningsType } from '@kit.BasicServicesKit';
      ${mark} function one(): number { return 1; }
      ${mark} export const two = 2;
      ${mark} enum Three { Value = 3 }
      ${mark} namespace four { export const value = 4; }
      ${mark} interface Shape { size: number }
      ${mark} type Count = number;
      ${mark} @interface Own {}
      ${mark} class Five { ${mark} value = 5; ${mark} get(): number { return this.value; } }
      @SuppressWarnings({ rules: [SuppressWarningsType.COMPATIBILITY] })
      export function all(): Count[] {
        ${mark} let six = 6;
        return [one(), two, Three.Value, four.value, new Five().get(), six];
      }`,
  });
  expect(all()).toEqual([1, 2, 3, 4, 5, 6]);
});

test("ArkUI's rarer classes can be extended, and loadNativeModule gives a platform module", async () => {
  const { isSame } = await loadMain({
    'Main.ets': `import { hilog } from '@kit.PerformanceAnalysisKit';
      export class Own extends CommonMethod {}
      export const isSame = loadNativeModule('@ohos.hilog') === hilog;`,
  });
  expect(isSame).toBe(true);
});
