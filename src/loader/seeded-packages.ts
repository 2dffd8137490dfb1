import { isBuiltin } from 'node:module';
import { compileFile } from './compile.js';

/** These keep the state of the running test, which a second instance would lack. */
const TEST_TOOLS = /^(vitest|@vitest|@jest)(\/|$)/;

/**
 * Whether an npm package can run as the app's own code does, and so see the device's clock and seed.
 * One that is written for Node.js, as no package on a device is, is left to Node.js.
 */
export async function canRunAsApp(specifier: string, entry: string): Promise<boolean> {
  if (TEST_TOOLS.test(specifier)) return false;
  const syntax = (await compileFile(entry).catch(() => undefined))?.syntax;
  if (!syntax) return false;
  const needs = [...syntax.imports.map((statement) => statement.specifier), ...syntax.requires];
  return !needs.some((name) => name.endsWith('.node') || (isBuiltin(name) && name !== 'util'));
}
