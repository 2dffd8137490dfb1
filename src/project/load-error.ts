import { isAbsolute, relative } from 'node:path';
import { printable } from '../base/text.js';

/** App code that cannot be found, read or compiled. Its message says all; a stack adds nothing. */
export class LoadError extends Error {
  override readonly name = 'LoadError';

  /** `file` is the module at fault, if one was found. */
  constructor(
    message: string,
    readonly file?: string,
  ) {
    super(printable(message));
  }
}

/** A path as its owner would type it: relative if it is inside the working folder. */
export function shortPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside === '' || inside.startsWith('..') || isAbsolute(inside) ? path : inside;
}

/** Adds the imports that led to a failure, from the first file loaded to the last. */
export function withImportChain(error: Error, importers: readonly string[]): Error {
  if (!(error instanceof LoadError)) return error;
  const chain = [...new Set([...importers, error.file ?? []].flat())];
  if (chain.length < 2) return error;
  const steps = chain.map(shortPath).join('\n  -> ');
  return new LoadError(`${error.message}\nImport chain:\n     ${steps}`, error.file);
}
