// Runs before `npm pack` and after `npm install`.
import './install.js';
import { execSync } from 'node:child_process';

// Standard output is kept for npm's own answer, the name of the tarball.
execSync('npm run build', { stdio: ['ignore', process.stderr, 'inherit'] });
