// Node's runner and c8 read what V8 writes to NODE_V8_COVERAGE. Node.js knows no source map of
// our scripts, so their counts are moved to their source files there.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { createRequire, type SourceMapPayload } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { takeCoverage } from 'node:v8';
import { threadId } from 'node:worker_threads';
import { listFolder, readFileIfPresent } from '../base/files.js';
import { lineStarts } from './module-syntax.js';
import { pathOfScript } from './stack-traces.js';

interface Compiled {
  readonly text: string;
  readonly map: SourceMapPayload;
}

/** An offset in a script, and the offset in its source file that it came from. */
type Point = [script: number, source: number];

const scripts = new Map<string, Compiled>();

export function noteForCoverage(path: string, text: string, map: SourceMapPayload): void {
  const folder = process.env.NODE_V8_COVERAGE;
  if (!folder) return;
  if (scripts.size === 0) {
    const rewrite = (): void => rewriteReports(folder);
    // Without --test, the runner reads the reports before the process exits.
    process.prependOnceListener('beforeExit', rewrite).once('exit', rewrite);
  }
  scripts.set(path, { text, map });
}

function rewriteReports(folder: string): void {
  takeCoverage();
  const own = new RegExp(`^coverage-${process.pid}-\\d+-${threadId}\\.json$`);
  for (const name of listFolder(folder).filter((each) => own.test(each))) {
    const file = join(folder, name);
    const report = JSON.parse(readFileSync(file, 'utf8')) as { result: Profiler.ScriptCoverage[] };
    report.result = report.result.flatMap(inSourceFile);
    writeFileSync(file, JSON.stringify(report));
  }
}

function inSourceFile(script: Profiler.ScriptCoverage): Profiler.ScriptCoverage[] {
  const path = pathOfScript(script.url);
  if (!path) return [script];
  const compiled = scripts.get(path);
  const source = readFileIfPresent(path)?.toString();
  if (!compiled || !source) return [];
  const points = pointsOf(compiled, source);
  const move = (range: Profiler.CoverageRange): Profiler.CoverageRange[] => {
    const inside = points
      .filter(([at]) => range.startOffset <= at && at < range.endOffset)
      .map(([, from]) => from)
      .sort((a, b) => a - b);
    if (inside.length === 0) return [];
    const isWhole = inside.length === points.length;
    const span = isWhole ? [0, source.length] : widened(source, inside[0]!, inside.at(-1)!);
    return [{ startOffset: span[0]!, endOffset: span[1]!, count: range.count }];
  };
  const functions = script.functions
    .map((each) => ({ ...each, ranges: each.ranges.flatMap(move) }))
    .filter(({ ranges }) => ranges.length > 0);
  // Of the functions around a module's code, the innermost stands for the file.
  const top = functions.findLastIndex(
    ({ ranges: [whole] }) => whole!.endOffset - whole!.startOffset === source.length,
  );
  return [
    { ...script, url: pathToFileURL(path).href, functions: functions.slice(Math.max(top, 0)) },
  ];
}

function pointsOf({ text, map }: Compiled, source: string): Point[] {
  type Codec = typeof import('@jridgewell/sourcemap-codec');
  const { decode } = createRequire(import.meta.url)('@jridgewell/sourcemap-codec') as Codec;
  const [inScript, inSource] = [lineStarts(text), lineStarts(source)];
  return decode(map.mappings).flatMap((segments, line) =>
    segments.flatMap(([column, , sourceLine = -1, sourceColumn = 0]): Point[] => {
      const start = inSource[sourceLine];
      return start === undefined ? [] : [[inScript[line]! + column, start + sourceColumn]];
    }),
  );
}

/** A line counts only if a range holds all of it, and a map marks only where its tokens begin. */
function widened(source: string, first: number, last: number): [start: number, end: number] {
  const before = source.slice(source.lastIndexOf('\n', first - 1) + 1, first);
  const token = /(?:(['"`]).*?\1|[\p{ID_Continue}$.]+|.)(?:[ \t\]);,}]*(?:\/\/.*)?$)?/muy;
  token.lastIndex = last;
  return [
    before.trim() ? first : first - before.length,
    last + (token.exec(source)?.[0].length ?? 0),
  ];
}
