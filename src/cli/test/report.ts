import { printable } from '../../base/text.js';
import { LoadError } from '../../project/load-error.js';
import { describeError, userFrames } from '../../loader/describe-error.js';
import { countOf, fullName, type Result } from './result.js';

const MARKS = { pending: '    ', passed: 'pass', failed: 'FAIL', skipped: 'skip' };

function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

function indent(text: string): string {
  return text.replace(/^/gm, '    ');
}

/** Why a case failed and where; at the case itself if the error has no line of the user's. */
export function describeFailure({ error, place }: Result): string {
  const hasPlace = error instanceof LoadError || userFrames(error).length > 0;
  return describeError(error) + (hasPlace || !place ? '' : `\n  at ${place}`);
}

export function printResult(result: Result): void {
  print(`${MARKS[result.status]}  ${fullName(result)}`);
}

/** One that fails the run has its hint in the summary. */
export function printStray(error: unknown, from: string | undefined, fails: boolean): void {
  const title = `Stray error${from ? ` from ${from}` : ''}${fails ? '' : ' (a warning)'}`;
  print(`${title}:\n${indent(describeError(error, fails))}`);
}

export function printSummary(results: readonly Result[]): void {
  for (const result of results.filter(({ status }) => status === 'failed')) {
    print(`\nFailed: ${fullName(result)}\n${indent(describeFailure(result))}`);
  }
  const skipped = countOf(results, 'skipped');
  print('');
  if (skipped > 0) print(`${skipped} skipped`);
  print(`${countOf(results, 'passed')} passed, ${countOf(results, 'failed')} failed`);
}
