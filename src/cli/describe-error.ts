import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { isRecord } from '../base/guards.js';
import { packagePath } from '../base/package-root.js';
import { printable } from '../base/text.js';
import { LoadError } from '../project/load-error.js';
import { isInHypium } from '../loader/resolve.js';

const OWN_CODE = ['node:', packagePath('dist'), pathToFileURL(packagePath('dist')).href];
const FRAME = /^\s+at (?:.*? \(|async )?(.+:\d+:\d+)\)?$/;

/** The `file:line:column` of each frame in the user's own code, the innermost first. */
export function userFrames(error: unknown): string[] {
  const stack = isRecord(error) && typeof error.stack === 'string' ? error.stack : '';
  return stack
    .split('\n')
    .flatMap((line) => FRAME.exec(line)?.[1] ?? [])
    .filter((place) => !isInHypium(place) && !OWN_CODE.some((own) => place.startsWith(own)));
}

/** One line, or more if the message has more: what went wrong, with the platform's code. */
export function summarizeError(error: unknown): string {
  if (error instanceof LoadError) return error.message;
  if (!(error instanceof Error))
    return printable(typeof error === 'string' ? error : inspect(error));
  const { code } = error as { code?: string | number };
  return printable(`${error.name}: ${error.message}${code ? ` (code ${code})` : ''}`);
}

/** What app code threw, with its hint and the user's part of its stack. */
export function describeError(error: unknown): string {
  const lines = [summarizeError(error)];
  if (isRecord(error) && typeof error.hint === 'string' && error.hint !== error.message) {
    lines.push(`  hint: ${error.hint}`);
  }
  if (!(error instanceof LoadError))
    lines.push(...userFrames(error).map((place) => `  at ${place}`));
  return printable(lines.join('\n'));
}
