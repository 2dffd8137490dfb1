// Runs before `npm pack` and after `npm install`. A fresh clone has no tools to build with yet.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Standard output is kept for npm's own answer, the name of the tarball.
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, 'inherit'] });

if (!existsSync('node_modules/typescript')) {
  // The last two undo flags of the outer npm, which it passes on.
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global');
}
run('npm run build');
