import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Tests that start child processes run dist/, which must match the source. */
export default function buildFirst() {
  const script = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [script], { stdio: 'inherit' });
}
