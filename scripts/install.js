// Installs the tools in a clone that lacks them, so that `npm start` and `npm test` need no step before.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (!names.every((name) => existsSync(`node_modules/${name}`))) {
  // The last two undo flags of the outer npm, which it passes on.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --no-global', {
    stdio: ['ignore', process.stderr, 'inherit'],
  });
}
