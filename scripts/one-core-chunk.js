// esbuild makes a chunk for each set of entries that share code, and Node.js pays for every file
// that it loads. Once every entry imports the package's root, all that the root needs is one chunk.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** A plugin for the build with these options. `root` is the entry whose code is the core. */
export function oneCoreChunk(options, metafile, root) {
  const core = new Set([root]);
  for (const file of core) {
    for (const { path, kind, external } of metafile.inputs[file].imports) {
      if (kind === 'import-statement' && !external) core.add(path);
    }
  }
  const absolute = (file) => resolve(options.absWorkingDir, file);
  const entries = Object.values(metafile.outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
  const others = new Set(entries.filter((file) => !core.has(file)).map(absolute));
  const importOfRoot = `\nimport ${JSON.stringify(absolute(root))};`;
  return {
    name: 'one-core-chunk',
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        others.has(path)
          ? { contents: readFileSync(path, 'utf8') + importOfRoot, loader: 'ts' }
          : undefined,
      );
    },
  };
}
