import type { SourceMapPayload } from 'node:module';
import { runInThisContext } from 'node:vm';
import { type CompiledFile, sourceMapComment } from './compile.js';
import { type Edit, editInPlace } from './module-syntax.js';
import { noteForCoverage } from './node-coverage.js';
import { mapStackTraces } from './stack-traces.js';
import { IMPORT_KEYWORD, LIFE_CHECK } from './inserted-words.js';

const COMMONJS_EXPORTS = '$exports';

export type Getters = [name: string, get: () => unknown][];

/**
 * Makes one instance of a module. The first step of the result declares the module's variables
 * and hands `declare` a getter for each export and top-level function; the second runs the module's code.
 */
export type Script = (
  globals: object,
  imports: object,
  declare: (exports: Getters, declarations: Getters) => void,
) => () => Generator<void, void> | AsyncGenerator<void, void>;

// A name that passes through `with` is looked up on every use, so the busiest are bound once.
const BUILT_INS =
  'Array,Boolean,Error,JSON,Map,Math,Number,Object,Promise,Set,String,Symbol,Uint8Array';

const scripts = new WeakMap<CompiledFile, Script>();

/**
 * Turns a module into a function of its globals and imports. Native modules can be neither bound
 * to a device nor unloaded, and a separate context would break `instanceof`.
 */
export function scriptOf(file: CompiledFile): Script {
  let script = scripts.get(file);
  if (!script) {
    const { text, map } = scriptSourceOf(file);
    script = evaluate(text + sourceMapComment(JSON.stringify(map)), file.path, map) as Script;
    scripts.set(file, script);
    noteForCoverage(file.path, text, map);
  }
  return script;
}

/** Jest runs this package in a context of its own, and the app must share that one's classes. */
const IN_MAIN_CONTEXT = runInThisContext('Object') === Object;

function evaluate(code: string, path: string, map: SourceMapPayload): unknown {
  const name = mapStackTraces(path, map);
  if (IN_MAIN_CONTEXT) return runInThisContext(code, { filename: name });
  return (0, eval)(`${code}//# sourceURL=${name}`);
}

export function scriptSourceOf(file: CompiledFile): { text: string; map: SourceMapPayload } {
  const map = JSON.parse(file.map) as SourceMapPayload;
  map.mappings = `;${map.mappings}`;
  return { text: `${header(file)}\n${body(file)}\n}}})`, map };
}

function header({ syntax }: CompiledFile): string {
  const exports = syntax.commonJsExport ? [['default', COMMONJS_EXPORTS]] : [...syntax.exports];
  const getters = exports.map(([name, local]) => `[${JSON.stringify(name)},()=>${local}]`);
  const declarations = syntax.declarations.map((local) => `["${local}",()=>${local}]`);
  const imported = new Set(syntax.imports.flatMap(({ bindings }) => [...bindings.keys()]));
  const builtIns = BUILT_INS.split(',').filter((name) => !imported.has(name));
  return (
    `(function($globals,$imports,$declare){with($globals)with($imports){` +
    `const {${builtIns.join()}}=$globals.globalThis;` +
    `return ${syntax.hasTopLevelAwait ? 'async ' : ''}function*(){'use strict';` +
    `$declare([${getters.join()}],[${declarations.join()}]);yield;`
  );
}

function body({ code, syntax }: CompiledFile): string {
  const edits: Edit[] = [
    ...[...syntax.imports, ...syntax.exportStatements].map((span) => ({ ...span, text: '' })),
    ...syntax.importKeywords.map((start) => ({
      start,
      end: start + 'import'.length,
      text: IMPORT_KEYWORD,
    })),
    ...syntax.handlers.map((start) => ({ start, end: start, text: LIFE_CHECK })),
  ];
  if (syntax.commonJsExport)
    edits.push({ ...syntax.commonJsExport, text: `var ${COMMONJS_EXPORTS}=` });
  return editInPlace(code.replace(/^#!/, '//'), edits);
}
