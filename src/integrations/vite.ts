/**
 * The plugin for Vitest and Vite.
 *
 * @module vite
 */
import { createRequire } from 'node:module';
import { isAbsolute, join, normalize } from 'node:path';
import { packagePath } from '../base/package-root.js';
import { foldersAbove, isFile } from '../project/find-file.js';
import { findAppFile, isPath, notFound } from '../loader/resolve.js';
import { isPlatformModule } from '../loader/modules.js';
import { ImportChains, isForeign } from './imported-files.js';
import { serveScriptsForCoverage } from './vitest-coverage.js';
import { toStandardModule } from './standard-module.js';

/** A Vite plugin. Its hooks are left out, so that the type fits every version of Vite. */
export interface VitePlugin {
  name: string;
}

interface Config {
  test?: { setupFiles?: string | string[] };
}

interface PluginContext {
  resolve(specifier: string, importer: string, options: object): Promise<{ id: string } | null>;
}

const SHIM = '\0arkdata:';

function toId(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

function toPath(id: string | undefined): string | undefined {
  const path = id?.replace(/\?.*$/, '');
  return path && isAbsolute(path) && !isForeign(normalize(path)) ? normalize(path) : undefined;
}

function isInDevEcoProject(path: string): boolean {
  return [...foldersAbove(path)].some((folder) => isFile(join(folder, 'oh-package.json5')));
}

function configure(config: Config): object {
  // Changed in place, as ours must run before the user's, which may import platform modules.
  config.test ??= {};
  config.test.setupFiles = [
    packagePath('dist', 'vitest-setup.js'),
    config.test.setupFiles ?? [],
  ].flat();
  // Node.js loads this package also when it is linked, so that there is one copy of it.
  const ownFolder = toId(packagePath('dist')).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const external = [new RegExp(`${ownFolder}/(?!vitest-setup)`)];
  return { test: { server: { deps: { external } } } };
}

function shimSource(id: string): string {
  const [specifier, whyMissing] = id.slice(SHIM.length).split('?').map(decodeURIComponent);
  const args = [specifier, whyMissing ?? null].map((arg) => JSON.stringify(arg));
  return [
    `import { exposeModule } from ${JSON.stringify(toId(packagePath('dist', 'runtime.js')))};`,
    `exposeModule(${args.join()}, __vite_ssr_exports__);`,
  ].join('\n');
}

/**
 * Lets tests import `.ets` code and platform modules such as `@kit.ArkData`. Each test file gets a
 * default device of its own, in a temporary folder; `freshDevice()` replaces it.
 *
 * @example
 * ```js
 * export default defineConfig({ plugins: [arkdata()] });
 * ```
 */
export function arkdata(): VitePlugin {
  const chains = new ImportChains();
  const importedByAppCode = new Set<string>();
  const isAppCode = (path: string): boolean =>
    path.endsWith('.ets') ||
    (/\.(ts|js)$/.test(path) &&
      (importedByAppCode.has(path) ||
        (!/\.(test|spec)\.\w+$/.test(path) && isInDevEcoProject(path))));

  const plugin = {
    name: 'arkdata-emulator',
    enforce: 'pre',
    config: configure,
    configureServer: serveScriptsForCoverage,

    async resolveId(this: PluginContext, specifier: string, importerId?: string) {
      if (isPlatformModule(specifier)) return SHIM + specifier;
      const importer = toPath(importerId);
      if (!importer || !importerId) return null;
      const byVite = (from: string): Promise<{ id: string } | null> =>
        this.resolve(specifier, from, { skipSelf: true });
      if (/^arkdata-emulator(\/|$)/.test(specifier)) return ownEntry(specifier);
      const fromApp = isAppCode(importer);
      // A test's own imports mean what they would without the plugin, where they mean anything.
      const usual = fromApp ? null : await byVite(importerId);
      const file = usual ? toPath(usual.id) : findAppFile(specifier, importer);
      if (file) chains.note(file, importer, specifier);
      if (file && fromApp) importedByAppCode.add(file);
      if (usual || file || !fromApp) return usual ?? (file && toId(file));
      const packaged = await byVite(importerId);
      if (packaged) return packaged;
      const missing = notFound(specifier, importer);
      if (isPath(specifier)) throw missing;
      return `${SHIM}${specifier}?${encodeURIComponent(missing.message)}`;
    },

    async load(id: string) {
      if (id.startsWith(SHIM)) return shimSource(id);
      const path = /[?&](raw|url)\b/.test(id) ? undefined : toPath(id);
      if (!path || !isFile(path) || !isAppCode(path)) return null;
      const file = await chains.compile(path);
      if (file.syntax.commonJsExport) return null;
      const map = { ...(JSON.parse(file.map) as object), sources: [toId(path)] };
      return { code: await toStandardModule(file, toId(packagePath('dist', 'ui.js'))), map };
    },
  };
  return plugin;
}

function ownEntry(specifier: string): string {
  return toId(createRequire(import.meta.url).resolve(specifier));
}

export default arkdata;
