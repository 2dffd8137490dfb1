// The modules that an `on-first-use.ts` lists are bundled apart, so that a start does not read them.
// As CommonJS, because `device.require` cannot wait for an ES module. The core hands such a bundle
// the files that they share, so each class still exists once.
import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

const isList = (file) => basename(file) === 'on-first-use.ts';

/** Builds those bundles, and returns the plugin that puts a stub in the place of each list. */
export async function onFirstUse(options, { inputs }) {
  const importsOf = (file) => inputs[file].imports.filter(({ external }) => !external);
  const reachedFrom = (starts) => {
    const reached = new Set(starts);
    for (const file of reached) {
      for (const { path } of importsOf(file)) if (!isList(path)) reached.add(path);
    }
    return reached;
  };
  const absolute = (file) => resolve(options.absWorkingDir, file);
  const lists = Object.keys(inputs).filter(isList);
  const stubs = new Map();
  for (const list of lists) {
    const others = lists.filter((other) => other !== list);
    const elsewhere = reachedFrom([...Object.values(options.entryPoints), ...others]);
    const own = [...reachedFrom([list])].filter((file) => !elsewhere.has(file));
    const needed = own.flatMap(importsOf).map(({ path }) => path);
    // A shared file keeps every export, so a bundle takes its own copy of what it uses of a library.
    const isShared = (file) => elsewhere.has(file) && file.startsWith('src/');
    const shared = [...new Set(needed.filter(isShared))].map(absolute);
    const name = `${basename(dirname(list))}-modules.cjs`;
    await bundle(options, list, shared, join(options.outdir, name));
    stubs.set(absolute(list), stubOf(absolute(list), shared, name));
  }
  return {
    name: 'on-first-use',
    setup: ({ onLoad }) =>
      onLoad({ filter: /on-first-use\.ts$/ }, ({ path }) => ({ contents: stubs.get(path) })),
  };
}

function bundle(options, list, shared, outfile) {
  const fromCore = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^core:/ }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /\.m?[jt]s$/ }, ({ path }) => {
      if (!shared.includes(path)) return undefined;
      const from = `'core:${shared.indexOf(path)}'`;
      return { contents: `export * from ${from}; export default require(${from}).default;` };
    });
  };
  return build({
    ...options,
    entryPoints: [list],
    outdir: undefined,
    outfile,
    splitting: false,
    define: { 'import.meta.url': '__filename' },
    format: 'cjs',
    banner: { js: "module.exports = (require, module) => {\n'use strict';" },
    footer: { js: 'return module.exports;\n};' },
    plugins: [{ name: 'from-core', setup: fromCore }],
  });
}

function stubOf(list, shared, bundleName) {
  const names = [...readFileSync(list, 'utf8').matchAll(/^export \* as (\w+)/gm)];
  return `
    import { createRequire } from 'node:module';
    ${shared.map((file, n) => `import * as core${n} from ${JSON.stringify(file)};`).join('\n')}
    let loaded;
    function load() {
      const core = { ${shared.map((_, n) => `'core:${n}': core${n}`).join()} };
      const own = createRequire(import.meta.url);
      return own('./${bundleName}')((id) => core[id] ?? own(id), {});
    }
    const later = (name) => new Proxy({}, {
      get: (_, key) => (loaded ??= load())[name][key],
      ownKeys: () => Object.keys((loaded ??= load())[name]),
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    });
    ${names.map(([, name]) => `export const ${name} = later('${name}');`).join('\n')}`;
}
