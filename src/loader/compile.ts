import { pathToFileURL } from 'node:url';
import type { Message, TransformOptions } from 'esbuild';
import { isRecord } from '../base/guards.js';
import { findArkUi, respellAt } from './arkts-syntax.js';
import { LoadError, shortPath } from '../project/load-error.js';
import { type ModuleSyntax, parseModule } from './module-syntax.js';
import { readSource } from '../project/source.js';

/** A source file as a standard ES module. It is tied to no device. */
export interface CompiledFile {
  readonly path: string;
  readonly code: string;
  /** A source map, as JSON. */
  readonly map: string;
  readonly syntax: ModuleSyntax;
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
  const source = DECLARATIONS.test(path) ? '' : readSource(path);
  let entry = latest.get(path);
  if (entry?.source !== source) {
    entry = { source, compiled: compile(path, source) };
    latest.set(path, entry);
  }
  return entry.compiled;
}

async function compile(path: string, source: string): Promise<CompiledFile> {
  const { transform } = await import('esbuild');
  const loader = TYPED.test(path) ? 'ts' : path.endsWith('.json') ? 'json' : 'js';
  try {
    const sourcefile = pathToFileURL(path).href;
    const { code, map } = await transform(source, { ...OPTIONS, loader, sourcefile });
    return { path, code, map, syntax: parseModule(code) };
  } catch (error) {
    const [problem] =
      isRecord(error) && Array.isArray(error.errors) ? (error.errors as Message[]) : [];
    if (!problem?.location) throw error;
    const { line, lineText, column: bytes } = problem.location;
    const column = Buffer.from(lineText).subarray(0, bytes).toString().length;
    const lineStart = source.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const respelled = respellAt(source, lineStart + column);
    if (respelled !== undefined) return compile(path, respelled);
    throw (
      arkUiError(path, source) ??
      new LoadError(
        `${shortPath(path)}:${line}:${column + 1}: ${problem.text}\n  ${lineText.trim().slice(0, 200)}`,
        path,
      )
    );
  }
}

function arkUiError(path: string, source: string): LoadError | undefined {
  const found = findArkUi(source);
  if (!found) return undefined;
  return new LoadError(
    `${shortPath(path)}:${found.line} has ArkUI syntax (${found.syntax}), which runs only on a ` +
      'device. Move the data code that you need into a file without UI, and import that file ' +
      'directly, not through an index file that also exports components.',
    path,
  );
}

/** The comment that gives debuggers and Node.js a source map. */
export function sourceMapComment(map: string): string {
  // In two parts, so that no tool takes this line for the comment itself.
  return `\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}
