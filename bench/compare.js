// node --expose-gc bench/compare.js FOLDER [parts of workloads' names, separated by commas]
// Compares this build with that of another checkout, such as the last release, in one run.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { format, inTempDir, machine, medians, printTable, ROUNDS } from './support.js';
import { workloadsNamed } from './workloads.js';

const [folder, only = ''] = process.argv.slice(2);
if (!folder) {
  console.error('Name the folder of another checkout, in which `npm run build` has been run.');
  process.exit(2);
}

const builds = [];
for (const [title, bench] of [
  ['this', new URL('.', import.meta.url)],
  ['other', pathToFileURL(join(resolve(folder), 'bench/'))],
]) {
  const calls = await import(new URL('contenders/arkdata.js', bench));
  builds.push({ name: 'arkdata', title, bench, ...calls });
}

/** Of the process in which one device catches up with another's million keys. */
const peakMemory = ({ bench }) =>
  inTempDir((dir) => {
    const script = fileURLToPath(new URL('growth/steps.js', bench));
    const run = (step) => execFileSync(process.execPath, ['--expose-gc', script, step, dir, 1e6]);
    run('fill');
    return JSON.parse(run('catchUp'))['Peak resident memory of both devices (MB)'];
  });

const rows = [['Work', 'This build', 'The other', 'Ratio']];
const addRow = (name, [own, other], show) =>
  rows.push([name, show(own), show(other), own && other ? `${(own / other).toFixed(2)} x` : '']);

for (const workload of workloadsNamed(only)) {
  console.error(`${workload.name} ...`);
  const figures = await medians(workload, builds);
  addRow(workload.name, [figures.get('this'), figures.get('other')], (figure) =>
    format(figure, workload.isTime),
  );
}
if (only === '') {
  console.error('Peak memory ...');
  const peaks = [await peakMemory(builds[0]), await peakMemory(builds[1])];
  addRow('Peak memory at a million keys', peaks, (peak) => `${Math.round(peak)} MB`);
}
console.log(`\nMedians of ${ROUNDS} rounds. ${machine()}\n`);
printTable(rows);
