import type { Profiler } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { SourceMap } from 'node:module';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFileAtomic } from '../../base/files.js';
import { printable } from '../../base/text.js';
import { compileFile } from '../../loader/compile.js';
import { scriptSourceOf } from '../../loader/script.js';
import { pathOfScript } from '../../loader/stack-traces.js';
import { isFile, namesIn, subfoldersOf } from '../../project/find-file.js';
import { shortPath } from '../../project/load-error.js';
import type { Project } from '../../project/project.js';

const SOURCE_FILE = /(?<!\.d)\.(ets|ts|js|mjs)$/;
const NOT_THE_APP =
  /[\\/](oh_modules|node_modules|ohosTest|src[\\/]test|arkdata-build-\w+)[\\/]|\.test\.\w+$/;
/** The compiler may end a function with its name, in quotes. */
const ONLY_BRACKETS = /^[\s)\]};,]*("[^"]*"\)[)\]};,]*)?$/;

/** How often each line with code ran, by its number. */
type LineCounts = Map<number, number>;

/** V8's counts for the app's code on all devices, from `start` on. */
export class Coverage {
  readonly #session = new Session();

  async start(): Promise<void> {
    this.#session.connect();
    await this.#session.post('Profiler.enable');
    await this.#session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  /** Prints a table, and writes LCOV. A project's file that never loaded counts as not run. */
  async report(project: Project | undefined, tests: readonly string[]): Promise<void> {
    const { result } = await this.#session.post('Profiler.takePreciseCoverage');
    this.#session.disconnect();
    const ranges = new Map<string, Profiler.CoverageRange[]>(
      sourcesOf(project).map((file) => [file, []]),
    );
    for (const { url, functions } of result) {
      const file = pathOfScript(
        url.startsWith('file:') ? fileURLToPath(url.replace('?', '%3F')) : url,
      );
      if (file)
        ranges.set(
          file,
          functions.flatMap((each) => each.ranges),
        );
    }
    const files = new Map<string, LineCounts>();
    for (const file of [...ranges.keys()].sort()) {
      if (NOT_THE_APP.test(sep + shortPath(file)) || tests.includes(file)) continue;
      // A file that does not compile has no lines to count.
      const counts = await countLines(file, ranges.get(file)!).catch(() => undefined);
      if (counts?.size) files.set(file, counts);
    }
    process.stdout.write(printable(table(files)));
    writeFileAtomic(join('coverage', 'lcov.info'), lcov(files));
  }
}

function sourcesOf(project: Project | undefined): string[] {
  return (project?.modules ?? [])
    .map(({ sourceFolder }) => join(sourceFolder, 'ets'))
    .flatMap((folder) => [folder, ...subfoldersOf(folder, 20)])
    .flatMap((folder) => namesIn(folder).map((name) => join(folder, name)))
    .filter((file) => SOURCE_FILE.test(file) && isFile(file));
}

async function countLines(file: string, ranges: Profiler.CoverageRange[]): Promise<LineCounts> {
  const { text, map } = scriptSourceOf(await compileFile(file));
  const positions = new SourceMap(map);
  const innermostFirst = ranges.toSorted(
    (a, b) => a.endOffset - a.startOffset - (b.endOffset - b.startOffset),
  );
  const counts: LineCounts = new Map();
  let lineStart = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const column = line.search(/[^\s}]/);
    const offset = lineStart + column;
    lineStart += line.length + 1;
    if (ONLY_BRACKETS.test(line)) continue;
    const entry = positions.findEntry(index, column);
    if (!('originalLine' in entry) || entry.generatedLine !== index) continue;
    const range = innermostFirst.find(
      (each) => each.startOffset <= offset && offset < each.endOffset,
    );
    const number = entry.originalLine + 1;
    counts.set(number, Math.max(counts.get(number) ?? 0, range?.count ?? 0));
  }
  return new Map([...counts].sort(([a], [b]) => a - b));
}

function ranLines(counts: LineCounts): number {
  return [...counts.values()].filter((count) => count > 0).length;
}

function table(files: Map<string, LineCounts>): string {
  const row = (name: string, ran: number, all: number): string =>
    `${String(Math.floor((100 * ran) / (all || 1))).padStart(4)}%  ${`${ran}/${all}`.padStart(11)}  ${name}\n`;
  const sum = (size: (counts: LineCounts) => number): number =>
    [...files.values()].reduce((total, counts) => total + size(counts), 0);
  return [
    '\nLines that ran:\n',
    ...[...files].map(([file, counts]) => row(shortPath(file), ranLines(counts), counts.size)),
    row(
      'in all',
      sum(ranLines),
      sum(({ size }) => size),
    ),
  ].join('');
}

function lcov(files: Map<string, LineCounts>): string {
  return [...files]
    .flatMap(([file, counts]) => [
      `SF:${shortPath(file)}`,
      ...[...counts].map(([line, count]) => `DA:${line},${count}`),
      `LF:${counts.size}`,
      `LH:${ranLines(counts)}`,
      'end_of_record',
    ])
    .map((line) => `${line}\n`)
    .join('');
}
