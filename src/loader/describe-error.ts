import { inspect } from 'node:util';
import { appFrames, sourceAt } from '../base/call-site.js';
import { isRecord } from '../base/guards.js';
import { printable } from '../base/text.js';
import { reportOf } from '../platform/error-report.js';
import { LoadError } from '../project/load-error.js';

/** The `file:line:column` of each frame in the user's own code, the innermost first. */
export function userFrames(error: unknown): string[] {
  return appFrames(isRecord(error) && error.stack).map(({ place }) => place);
}

/** One line, or more if the message has more: what went wrong, with the platform's code. */
export function summarizeError(error: unknown): string {
  if (error instanceof LoadError) return error.message;
  if (!(error instanceof Error))
    return printable(typeof error === 'string' ? error : inspect(error));
  const { code } = error as { code?: string | number };
  return printable(`${error.name}: ${error.message}${code ? ` (code ${code})` : ''}`);
}

/**
 * What app code threw, with its hint, the user's part of its stack, and the line that failed.
 * `hintWasSeen` leaves the hint out.
 */
export function describeError(error: unknown, hintWasSeen = false): string {
  const summary = summarizeError(error);
  if (!isRecord(error) || error instanceof LoadError) return summary;
  const hint = typeof error.hint === 'string' ? printable(error.hint) : undefined;
  const lines = [hint && hintWasSeen ? summary.replace(hint, 'See the hint above.') : summary];
  if (hint && !hintWasSeen && !summary.includes(hint)) lines.push(`  hint: ${hint}`);
  for (const [depth, frame] of appFrames(error.stack).entries()) {
    lines.push(`  at ${frame.place}`);
    const source = depth === 0 && sourceAt(frame);
    if (source) lines.push(`    ${source}`);
  }
  if (reportOf(error)?.sampled) lines.push('  (the line of an earlier call of the same method)');
  return printable(lines.join('\n'));
}

/** For a command that prints each hint as it arises. */
export function describeErrorAfterHints(error: unknown): string {
  return describeError(error, isRecord(error) && reportOf(error)?.hintPrinted);
}
