import { dirname, join } from 'node:path';
import { foldersAbove, isFile, isFolder } from './find-file.js';

/**
 * The file that Node.js would load for `import specifier` in `importer`. Node 20 tells that only
 * behind a flag, and `require.resolve` would pick a package's other build, so esbuild is asked.
 */
export async function findNpmPackage(
  specifier: string,
  importer: string,
): Promise<string | undefined> {
  const inNpmProject = [...foldersAbove(importer)].some(
    (folder) => isFile(join(folder, 'package.json')) || isFolder(join(folder, 'node_modules')),
  );
  if (!inNpmProject) return undefined;
  const { build } = await import('esbuild');
  let found: string | undefined;
  await build({
    stdin: { contents: `import ${JSON.stringify(specifier)}`, resolveDir: dirname(importer) },
    bundle: true,
    write: false,
    platform: 'node',
    conditions: [],
    mainFields: ['main'],
    logLevel: 'silent',
    plugins: [
      {
        name: 'find',
        setup(hooks) {
          hooks.onLoad({ filter: /./ }, ({ path }) => {
            found = path;
            return { contents: '' };
          });
        },
      },
    ],
  }).catch(() => undefined);
  return found;
}
