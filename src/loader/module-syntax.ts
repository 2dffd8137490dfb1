import { createRequire } from 'node:module';
import type { AnyNode, Identifier, ImportDeclaration, Literal } from 'acorn';
import { isRecord } from '../base/guards.js';
import { LAZY_ATTRIBUTE } from './arkts-syntax.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Stands for the whole namespace where the name of an export is expected. */
export const NAMESPACE = '*';

export interface ImportStatement extends Span {
  readonly specifier: string;
  readonly lazy: boolean;
  /** Whether this is `export * from`. */
  readonly exportsAll: boolean;
  /** From the local name to the name in the other module. */
  readonly bindings: ReadonlyMap<string, string>;
}

/** How a compiled file meets other modules. */
export interface ModuleSyntax {
  readonly imports: ImportStatement[];
  /** From the exported name to the local one. */
  readonly exports: Map<string, string>;
  /** Statements that only export, which `exports` makes redundant. */
  readonly exportStatements: Span[];
  /** The functions, and the variables that may hold a class, at the top of the file. */
  readonly declarations: string[];
  /** The specifiers of `require('...')` calls. */
  readonly requires: string[];
  /** Where `import(` and `import.meta` begin. */
  readonly importKeywords: number[];
  /** Where the statements of each `catch` and `finally` begin. */
  readonly handlers: number[];
  /** For a CommonJS file, the words `export default` that esbuild puts before its exports. */
  commonJsExport?: Span;
  hasTopLevelAwait: boolean;
}

/** Reads esbuild's output, in which all exports but `export *` stand in one list at the end. */
export function parseModule(code: string): ModuleSyntax {
  const { parse } = createRequire(import.meta.url)('acorn') as typeof import('acorn');
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const syntax: ModuleSyntax = {
    imports: [],
    exports: new Map(),
    exportStatements: [],
    declarations: program.body.flatMap(declaredBy),
    requires: [],
    importKeywords: [],
    handlers: [],
    hasTopLevelAwait: false,
  };
  for (const node of program.body) {
    const { start, end } = node;
    if (node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration') {
      const exportsAll = node.type === 'ExportAllDeclaration';
      syntax.imports.push({
        start,
        end,
        specifier: nameOf(node.source),
        lazy: node.attributes.some(({ key }) => nameOf(key) === LAZY_ATTRIBUTE),
        exportsAll,
        bindings: exportsAll ? new Map() : bindingsOf(node),
      });
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { exported, local } of node.specifiers) {
        syntax.exports.set(nameOf(exported), nameOf(local));
      }
      syntax.exportStatements.push({ start, end });
    } else if (node.type === 'ExportDefaultDeclaration') {
      syntax.commonJsExport = { start, end: node.declaration.start };
    }
  }
  forwardImportedDefault(program.body, syntax);
  scan(program, syntax, true);
  return syntax;
}

/** esbuild turns a class with a decorator into a `let`. */
function declaredBy(node: AnyNode): string[] {
  if (node.type === 'FunctionDeclaration' && node.id) return [node.id.name];
  if (node.type !== 'VariableDeclaration' || node.kind !== 'let') return [];
  return node.declarations.flatMap(({ id, init }) =>
    id.type === 'Identifier' && /^(ClassExpression|Identifier)$/.test(init?.type ?? '')
      ? id.name
      : [],
  );
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function bindingsOf({ specifiers }: ImportDeclaration): Map<string, string> {
  return new Map(
    specifiers.map((node) => {
      if (node.type === 'ImportSpecifier') return [node.local.name, nameOf(node.imported)];
      return [node.local.name, node.type === 'ImportDefaultSpecifier' ? 'default' : NAMESPACE];
    }),
  );
}

/** Makes `export default Imported` a re-export, because what was imported may be only a type. */
function forwardImportedDefault(statements: readonly AnyNode[], syntax: ModuleSyntax): void {
  const local = syntax.exports.get('default');
  if (!local?.endsWith('_default')) return;
  for (const node of statements) {
    if (node.type !== 'VariableDeclaration' || node.kind !== 'var') continue;
    const { id, init } = node.declarations[0] ?? {};
    if (id?.type !== 'Identifier' || id.name !== local || init?.type !== 'Identifier') continue;
    if (!syntax.imports.some(({ bindings }) => bindings.has(init.name))) return;
    syntax.exports.set('default', init.name);
    syntax.exportStatements.push({ start: node.start, end: node.end });
  }
}

function scan(node: AnyNode, syntax: ModuleSyntax, atTopLevel: boolean): void {
  if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) {
    syntax.hasTopLevelAwait ||= atTopLevel;
  } else if (
    node.type === 'ImportExpression' ||
    (node.type === 'MetaProperty' && node.meta.name === 'import')
  ) {
    syntax.importKeywords.push(node.start);
  } else if (node.type === 'TryStatement') {
    for (const block of [node.handler?.body, node.finalizer]) {
      if (block) syntax.handlers.push(block.start + 1);
    }
  } else if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    const [first] = node.arguments;
    if (node.callee.name === 'require' && first?.type === 'Literal') {
      syntax.requires.push(nameOf(first));
    }
  }
  const staysAtTopLevel = atTopLevel && !node.type.includes('Function');
  for (const child of childrenOf(node)) scan(child, syntax, staysAtTopLevel);
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const values: unknown[] = Object.values(node).flat();
  return values.filter((value): value is AnyNode => isRecord(value) && 'type' in value);
}

/** The offset of each line, as a source map counts them. */
export function lineStarts(text: string): number[] {
  const ends = text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
  return [0, ...Array.from(ends, (end) => end.index + end[0].length)];
}

export interface Edit extends Span {
  readonly text: string;
}

/**
 * Replaces spans of compiled code so that its source map stays true: lines are kept, and so are
 * columns where the new text is no longer than the old.
 */
export function editInPlace(code: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    const [first = '', ...others] = code.slice(start, end).split('\n');
    result += code.slice(position, start) + text.padEnd(first.length) + '\n'.repeat(others.length);
    position = end;
  }
  return result + code.slice(position);
}
