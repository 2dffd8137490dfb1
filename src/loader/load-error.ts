import { isAbsolute, relative } from 'node:path';
import { printable } from '../base/text.js';

/** App code that cannot be found, read or compiled. Its message says all; a stack adds nothing. */
export class LoadError extends Error {
  override readonly name = 'LoadError';

  constructor(message: string, options?: ErrorOptions) {
    super(printable(message), options);
  }
}

/** A path as its owner would type it: relative if it is inside the working folder. */
export function shortPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside === '' || inside.startsWith('..') || isAbsolute(inside) ? path : inside;
}

/** Adds the imports that led to a failure, from the first file loaded to the last. */
export function withImportChain(error: Error, chain: readonly string[]): Error {
  if (!(error instanceof LoadError) || chain.length < 2) return error;
  const steps = chain.map(shortPath).join('\n  -> ');
  return new LoadError(`${error.message}\nImport chain:\n     ${steps}`, { cause: error.cause });
}
