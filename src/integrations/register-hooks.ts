// Module hooks for Node.js. They run on a thread of their own, and reach no device.
import { isBuiltin, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { errorCode } from '../base/errors.js';
import { packagePath } from '../base/package-root.js';
import { compileFile, sourceMapComment } from '../loader/compile.js';
import { NAMESPACE } from '../loader/module-syntax.js';
import { findAppFile, isPath, notFound } from '../loader/resolve.js';
import { readSource } from '../project/source.js';
import { isPlatformModule, TABLES } from '../loader/modules.js';
import { ImportChains, isForeign } from './imported-files.js';
import { spell, toStandardModule, WHOLE_MODULE } from './standard-module.js';

const SHIM = 'arkdata:platform';
const RUNTIME = pathToFileURL(packagePath('dist', 'runtime.js')).href;
const UI_RUNTIME = pathToFileURL(packagePath('dist', 'ui.js')).href;
const SOURCE_FILE = /\.(ets|m?ts|m?js|json)$/;
const MODULE_SYNTAX = /(^|[;}])\s*(import[\s{*'"]|export\b)/m;

const chains = new ImportChains();

function appPathOf(url: string | undefined): string | undefined {
  const path = url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  return path && !isForeign(path) ? path : undefined;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const importer = appPathOf(context.parentURL);
  if (isPlatformModule(specifier)) return resolveToShim(specifier, context.parentURL);
  if (!importer || isBuiltin(specifier)) return next(specifier, context);
  // The copy that registered these hooks holds the default device.
  if (/^arkdata-emulator(\/|$)/.test(specifier)) {
    return next(specifier, { ...context, parentURL: import.meta.url });
  }
  const file = /[?#]/.test(specifier) ? undefined : findAppFile(specifier, importer);
  if (file) chains.note(file, importer, specifier);
  try {
    return await next(file ? pathToFileURL(file).href : specifier, context);
  } catch (error) {
    if (errorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    const missing = notFound(specifier, importer);
    if (isPath(specifier)) throw Object.assign(missing, { code: 'ERR_MODULE_NOT_FOUND' });
    return resolveToShim(specifier, context.parentURL, missing.message);
  }
};

/** A platform module has every name, but an ES module must list its own: those its importer uses. */
async function resolveToShim(
  specifier: string,
  parentUrl: string | undefined,
  whyMissing?: string,
): Promise<{ url: string; shortCircuit: true }> {
  const parent = parentUrl?.startsWith('file:')
    ? await compileFile(fileURLToPath(parentUrl)).catch(() => undefined)
    : undefined;
  const statements = parent?.syntax.imports.filter((other) => other.specifier === specifier);
  const names = statements?.flatMap(({ bindings }) => [...bindings.values()]) ?? [];
  if (!statements || statements.some(({ exportsAll }) => exportsAll)) {
    names.push(...Object.keys(TABLES.kits[specifier] ?? {}));
  }
  const query = new URLSearchParams({ specifier, ...(whyMissing && { whyMissing }) });
  for (const name of new Set(['default', ...names.sort()])) {
    if (name !== NAMESPACE) query.append('name', name);
  }
  return { url: `${SHIM}?${query.toString()}`, shortCircuit: true };
}

function shimSource(query: URLSearchParams): string {
  const names = query.getAll('name');
  const args = [query.get('specifier'), query.get('whyMissing')].map((arg) => JSON.stringify(arg));
  const reads = names.map((name, index) => `$${index} = whole[${JSON.stringify(name)}];`);
  return [
    `import { bindModule } from ${JSON.stringify(RUNTIME)};`,
    ...names.map((name, index) => `let $${index}; export { $${index} as ${spell(name)} };`),
    `export let ${WHOLE_MODULE};`,
    `bindModule(${args.join()}, (whole) => { ${WHOLE_MODULE} = whole; ${reads.join(' ')} });`,
    // This makes `await import()` resolve to the whole module.
    `export const then = (resolve) => resolve(${WHOLE_MODULE});`,
  ].join('\n');
}

export const load: LoadHook = async (url, context, next) => {
  if (url.startsWith(SHIM)) {
    return { format: 'module', source: shimSource(new URL(url).searchParams), shortCircuit: true };
  }
  const path = appPathOf(url);
  if (!path || !SOURCE_FILE.test(path) || context.importAttributes?.type) return next(url, context);
  if (path.endsWith('.js') && !MODULE_SYNTAX.test(readSource(path))) {
    // An ohpm package has no package.json that would tell Node.js its format.
    return next(url, path.includes('oh_modules') ? { ...context, format: 'commonjs' } : context);
  }
  const file = await chains.compile(path);
  if (file.syntax.commonJsExport) return next(url, { ...context, format: 'commonjs' });
  const source =
    (await toStandardModule(file, UI_RUNTIME, WHOLE_MODULE)) + sourceMapComment(file.map);
  return { format: 'module', source, shortCircuit: true };
};
