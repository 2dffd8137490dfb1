// How costs grow with the store, with overwrites and with the number of devices.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inTempDir, machine, printTable } from '../support.js';

const script = fileURLToPath(new URL('steps.js', import.meta.url));

const measure = (steps, size) =>
  inTempDir((dir) => {
    const figures = steps.map((step) => {
      console.error(`${step} at ${size} ...`);
      return JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, step, dir, size]));
    });
    return Object.assign({}, ...figures);
  });

async function report(title, steps, sizes) {
  const columns = [];
  for (const size of sizes) columns.push(await measure(steps, size));
  const format = (number) => number.toLocaleString('en', { maximumFractionDigits: 1 });
  const rows = Object.keys(columns[0]).map((name) => [
    name,
    ...columns.map((figures) => format(figures[name])),
  ]);
  console.log();
  printTable([[title, ...sizes.map(format)], ...rows]);
}

console.log(machine());
await report('Keys in the store', ['fill', 'catchUp', 'walk', 'costs', 'query'], [1e5, 1e6]);
await report('Overwrites of one key', ['overwrite'], [1e3, 1e6]);
await report('Devices', ['crowd'], [8, 32]);
