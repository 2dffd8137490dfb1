import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Message, TransformOptions } from 'esbuild';
import { errorMessage } from '../base/errors.js';
import { isRecord } from '../base/guards.js';
import { checkDepth, checkSize } from '../project/limits.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { readSource } from '../project/source.js';
import { needsUi } from '../system/arkui/ui-gate.js';
import { GLOBAL_NAMES } from './platform-globals.js';
import { hasAnnotations, hasArkUi, respellAt } from './arkts-syntax.js';
import { cached } from './compile-cache.js';
import { type ModuleSyntax, parseModule } from './module-syntax.js';

/** A source file as a standard ES module. It is tied to no device. */
export interface CompiledFile {
  readonly path: string;
  readonly code: string;
  /** A source map, as JSON. */
  readonly map: string;
  readonly syntax: ModuleSyntax;
  /** Whether the runtime of pages must be loaded before it runs. */
  readonly usesUi: boolean;
}

const OPTIONS: TransformOptions = {
  format: 'esm',
  target: 'node20',
  charset: 'utf8',
  sourcemap: 'external',
  sourcesContent: false,
  keepNames: true,
  logLevel: 'silent',
  supported: { 'import-attributes': true },
  // As on a device: a field is assigned, not defined, and one without a value does not exist.
  tsconfigRaw: {
    compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false },
  },
};

const DECLARATIONS = /\.d\.e?ts$/;
const TYPED = /\.(ets|[cm]?ts)$/i;

const latest = new Map<string, { source: string; compiled: Promise<CompiledFile> }>();

/** Compiles a file once for all devices, and again when its text has changed. */
export async function compileFile(path: string): Promise<CompiledFile> {
  const source = DECLARATIONS.test(path) ? '' : readSource(path, 'a source file');
  let entry = latest.get(path);
  if (entry?.source !== source) {
    entry = { source, compiled: compile(path, source) };
    latest.set(path, entry);
  }
  return entry.compiled;
}

async function compile(path: string, source: string): Promise<CompiledFile> {
  // All that the result holds of the path, so that a copy of a project shares the cache.
  const label = path.split(sep).slice(-2).join('/');
  const { code, map, syntax } = await cached(`${label}\n${source}`, async () => {
    const isPage = /\.ets$/i.test(path) && (hasArkUi(source) || hasAnnotations(source));
    if (isPage)
      checkSize(path, Buffer.byteLength(source), 'a file with ArkUI syntax or annotations');
    checkDepth(path, source);
    try {
      return await toModule(
        path,
        source,
        isPage ? await rewriteArkUi(path, source, label) : source,
      );
    } catch (error) {
      if (error instanceof LoadError) throw error;
      // Such as a chain of thousands of operators, which is as deep as brackets to a parser.
      throw new LoadError(`Cannot compile ${shortPath(path)}: ${errorMessage(error)}`, path);
    }
  });
  const sources = [pathToFileURL(path).href];
  const placed = JSON.stringify({ ...(JSON.parse(map) as object), sources });
  return { path, code, map: placed, syntax, usesUi: needsUi(code) };
}

async function rewriteArkUi(path: string, source: string, label: string): Promise<string> {
  const { PageSyntaxError, rewritePage } = await import('../ui/syntax/rewrite-page.js');
  try {
    const isGlobal = (name: string): boolean => GLOBAL_NAMES.has(name);
    const { code, mappings } = rewritePage(source, label, isGlobal);
    const map = { version: 3, sources: [label], names: [], mappings };
    return code + sourceMapComment(JSON.stringify(map));
  } catch (error) {
    if (!(error instanceof PageSyntaxError)) throw error;
    const lines = source.slice(0, error.offset).split('\n');
    throw syntaxError(path, source, lines.length, lines.at(-1)!.length, error.message);
  }
}

/** `text` is `source` on its way to TypeScript, line for line. */
async function toModule(
  path: string,
  source: string,
  text: string,
): Promise<Pick<CompiledFile, 'code' | 'map' | 'syntax'>> {
  const { transform } = await import('esbuild');
  const { guardSkippedValues } = await import('./skipped-values.js');
  const loader = TYPED.test(path) ? 'ts' : path.endsWith('.json') ? 'json' : 'js';
  try {
    const sourcefile = path.split(sep).at(-1);
    const plain = await transform(text, { ...OPTIONS, loader, sourcefile });
    const { code, map } = guardSkippedValues(plain.code, plain.map);
    return { code, map, syntax: parseModule(code) };
  } catch (error) {
    const [problem] =
      isRecord(error) && Array.isArray(error.errors) ? (error.errors as Message[]) : [];
    if (!problem?.location) throw error;
    const { line, lineText, column: bytes } = problem.location;
    const column = Buffer.from(lineText).subarray(0, bytes).toString().length;
    const lineStart = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const respelled = respellAt(text, lineStart + column);
    if (respelled !== undefined) return toModule(path, source, respelled);
    const misplaced = !/\.ets$/i.test(path) && hasArkUi(source);
    const advice = misplaced ? '. ArkUI syntax works only in a file whose name ends in .ets.' : '';
    throw syntaxError(path, source, line, column, problem.text + advice);
  }
}

function syntaxError(
  path: string,
  source: string,
  line: number,
  column: number,
  why: string,
): Error {
  const text = source.split('\n')[line - 1] ?? '';
  const place = `${shortPath(path)}:${line}:${Math.min(column, text.length) + 1}`;
  return new LoadError(`${place}: ${why}\n  ${text.trim().slice(0, 200)}`, path);
}

/** The comment that gives debuggers and Node.js a source map. */
export function sourceMapComment(map: string): string {
  // In two parts, so that no tool takes this line for the comment itself.
  return `\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}
