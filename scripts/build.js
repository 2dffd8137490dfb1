// Bundles the entry points into dist/: a few chunks start much faster than hundreds of modules.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { onFirstUse } from './on-first-use.js';
import { oneCoreChunk } from './one-core-chunk.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

// Chunk names carry a hash, so old ones would pile up. Declarations are tsc's to write.
for (const name of existsSync(dist) ? readdirSync(dist) : []) {
  if (name !== 'types') rmSync(join(dist, name), { recursive: true });
}

// What compiled app code depends on. A change to any of it makes the cache of that code start anew.
const compiler = createHash('sha256').update(readFileSync(join(root, 'package.json')));
for (const folder of [
  'src/loader',
  'src/ui/syntax',
  'src/ui/structs',
  'src/ui/globals',
  'src/system/arkui',
]) {
  for (const name of readdirSync(join(root, folder)).sort()) {
    compiler.update(readFileSync(join(root, folder, name)));
  }
}

const options = {
  absWorkingDir: root,
  define: { COMPILER_ID: JSON.stringify(compiler.digest('hex')) },
  entryPoints: {
    index: 'src/index.ts',
    cli: 'src/cli/main.ts',
    extras: 'src/extras/index.ts',
    vite: 'src/integrations/vite.ts',
    register: 'src/integrations/register.ts',
    // Not exported: the two above name these by path.
    runtime: 'src/integrations/runtime.ts',
    ui: 'src/integrations/ui.ts',
    'register-hooks': 'src/integrations/register-hooks.ts',
    'vitest-setup': 'src/integrations/vitest-setup.ts',
    'explore-worker': 'src/explore/processes/worker.ts',
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  packages: 'external',
  // Bundled, so that a start reads only the few schemas in use.
  alias: { valibot: './node_modules/valibot/dist/index.mjs' },
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // First in every file, so that it runs before anything can fail on an old Node.js.
  banner: { js: "import './node-version.js';" },
  logLevel: 'warning',
};
const { metafile } = await build({ ...options, write: false, metafile: true });
const plugins = [
  await onFirstUse(options, metafile),
  oneCoreChunk(options, metafile, options.entryPoints.index),
];
await build({ ...options, plugins });
// These must not load the core.
await build({
  absWorkingDir: root,
  entryPoints: {
    'node-version': 'src/node-version.ts',
    'cli-watchdog': 'src/cli/watchdog-thread.ts',
    'explore-watchdog': 'src/explore/processes/watchdog.ts',
  },
  outdir: dist,
  bundle: true,
  format: 'esm',
  platform: 'node',
});

// A copy, because the parser's package would put its own `tsc` in place of the user's.
const parser = join(root, 'node_modules', 'typescript-ohos');
copyFileSync(join(parser, 'lib', 'typescript.js'), join(dist, 'ets-parser.cjs'));
copyFileSync(join(parser, 'LICENSE'), join(dist, 'ets-parser.LICENSE.txt'));
copyFileSync(join(root, 'node_modules/valibot/LICENSE.md'), join(dist, 'valibot.LICENSE.txt'));

// The inspector's page, with Preact inside: the browser loads nothing else.
const preactLicence = readFileSync(
  join(createRequire(import.meta.url).resolve('preact/package.json'), '../LICENSE'),
  'utf8',
);
await build({
  absWorkingDir: join(root, 'src/inspector/page'),
  entryPoints: [
    { in: 'main.tsx', out: 'page' },
    { in: 'styles/page.css', out: 'page' },
    'index.html',
    'icon.svg',
  ],
  loader: { '.html': 'copy', '.svg': 'copy' },
  banner: { js: `/* Includes Preact.\n\n${preactLicence}*/` },
  outdir: join(dist, 'inspector'),
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  logLevel: 'warning',
});
