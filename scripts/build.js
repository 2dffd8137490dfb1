// Bundles the entry points into dist/: a few chunks start much faster than hundreds of modules.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

// Chunk names carry a hash, so old ones would pile up. Declarations are tsc's to write.
for (const name of existsSync(dist) ? readdirSync(dist) : []) {
  if (name !== 'types') rmSync(join(dist, name), { recursive: true });
}

await build({
  absWorkingDir: root,
  entryPoints: {
    index: 'src/index.ts',
    cli: 'src/cli/main.ts',
    extras: 'src/extras/index.ts',
    vite: 'src/integrations/vite.ts',
    register: 'src/integrations/register.ts',
    // Not exported: the two above name these by path.
    runtime: 'src/integrations/runtime.ts',
    'register-hooks': 'src/integrations/register-hooks.ts',
    'vitest-setup': 'src/integrations/vitest-setup.ts',
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // First in every file, so that it runs before anything can fail on an old Node.js.
  banner: { js: "import './node-version.js';" },
  logLevel: 'warning',
});
await build({ absWorkingDir: root, entryPoints: ['src/node-version.ts'], outdir: dist });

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
