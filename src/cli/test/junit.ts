import { printable } from '../../base/text.js';
import { summarizeError } from '../../loader/describe-error.js';
import { describeFailure } from './report.js';
import { countOf, type Result } from './result.js';

function escape(text: string): string {
  const valid = printable(text)
    .toWellFormed()
    .replace(/[\ufffe\uffff]/g, '\ufffd');
  return valid.replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}="${escape(String(value))}"`))
    .join(' ');
}

function seconds(results: readonly Result[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function totals(name: string, results: readonly Result[]): string {
  return attributes({
    name,
    tests: results.length,
    failures: countOf(results, 'failed'),
    skipped: countOf(results, 'skipped'),
    time: seconds(results),
  });
}

function testCase(classname: string, result: Result): string {
  const [, file, line] = /^(.*):(\d+):\d+$/.exec(result.place ?? '') ?? [];
  const tag = `    <testcase ${attributes({ classname, name: result.name, file, line, time: seconds([result]) })}`;
  if (result.status === 'passed') return `${tag}/>`;
  if (result.status === 'skipped') return `${tag}><skipped/></testcase>`;
  const message = attributes({ message: summarizeError(result.error) });
  return `${tag}><failure ${message}>${escape(describeFailure(result))}</failure></testcase>`;
}

/** The results in the XML format that CI servers read. */
export function junitReport(results: readonly Result[], title = 'arkdata test'): string {
  const bySuite = new Map<string, Result[]>();
  for (const result of results) {
    const suite = result.suites.join(' > ') || '(no suite)';
    bySuite.set(suite, [...(bySuite.get(suite) ?? []), result]);
  }
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals(title, results)}>`,
    ...[...bySuite].flatMap(([suite, cases]) => [
      `  <testsuite ${totals(suite, cases)}>`,
      ...cases.map((result) => testCase(suite, result)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
