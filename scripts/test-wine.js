// Runs the test suite on a Windows node.exe under Wine. The arguments go to Vitest.
import { copySources } from './checks/system.js';
import { startWine } from './checks/wine.js';

const wine = await startWine();
const sources = copySources('sources');
await wine.run('npm ci', sources);
const args = process.argv.slice(2).map((arg) => `"${arg}"`);
await wine.run(['npx vitest run', ...args].join(' '), sources, { limitMs: Infinity });
