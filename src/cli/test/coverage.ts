import type { Profiler } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Node, parse } from 'acorn';
import convert from 'ast-v8-to-istanbul';
import { writeFileAtomic } from '../../base/files.js';
import { printable } from '../../base/text.js';
import { compileFile } from '../../loader/compile.js';
import { scriptSourceOf } from '../../loader/script.js';
import { pathOfScript } from '../../loader/stack-traces.js';
import { isFile, namesIn, subfoldersOf } from '../../project/find-file.js';
import { shortPath } from '../../project/load-error.js';
import type { Project } from '../../project/project.js';
import { readSource } from '../../project/source.js';

const SOURCE_FILE = /(?<!\.d)\.(ets|ts|js|mjs)$/;
const NOT_THE_APP =
  /[\\/](oh_modules|node_modules|ohosTest|src[\\/]test|arkdata-build-\w+)[\\/]|\.test\.\w+$/;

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
    const ran = new Map<string, Profiler.FunctionCoverage[]>(
      sourcesOf(project).map((file) => [file, []]),
    );
    for (const { url, functions } of result) {
      const file = pathOfScript(url);
      if (file) ran.set(file, functions);
    }
    const files = new Map<string, LineCounts>();
    for (const file of [...ran.keys()].sort()) {
      if (NOT_THE_APP.test(sep + shortPath(file)) || tests.includes(file)) continue;
      // A file that does not compile has no lines to count.
      const counts = await countLines(file, ran.get(file)!).catch(() => undefined);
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

async function countLines(
  file: string,
  functions: Profiler.FunctionCoverage[],
): Promise<LineCounts> {
  const { text: code, map } = scriptSourceOf(await compileFile(file));
  const url = pathToFileURL(file).href;
  const ast = parse(code, { ecmaVersion: 'latest' });
  const sourceMap = { ...map, sources: [url], sourcesContent: [readSource(file)] };
  // What the compiler adds, such as the call that names a function, is no line of the app.
  const ignoreNode = (node: Node): boolean => code.startsWith('__', node.start);
  const coverage = { url, functions };
  const [found] = Object.values(await convert({ code, ast, sourceMap, coverage, ignoreNode }));
  const counts: LineCounts = new Map();
  for (const [id, { start }] of Object.entries(found?.statementMap ?? {}))
    counts.set(start.line, Math.max(counts.get(start.line) ?? 0, found!.s[id]!));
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
