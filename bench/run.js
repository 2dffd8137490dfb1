// node bench/run.js [part of a workload's name] [contender...]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inTempDir, machine, median, printTable } from './support.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 5;
const [only = '', ...chosen] = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : ['arkdata', 'classic-level', 'lmdb', 'pouchdb', 'yjs'];

if (!existsSync(new URL('node_modules', import.meta.url))) {
  console.error('Installing the libraries to compare with into bench/ ...');
  spawnSync('npm ci', { cwd: new URL('.', import.meta.url), shell: true, stdio: ['ignore', 2, 2] });
}

const contenders = [];
for (const name of names) {
  try {
    contenders.push({ name, ...(await import(`./contenders/${name}.js`)) });
  } catch (error) {
    console.error(`Leaving out ${name}: ${error.message}`);
  }
}

/** The contenders take turns, so that a slow spell of the machine hits them alike. */
async function medians(workload) {
  const figures = new Map(contenders.map(({ name }) => [name, []]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const contender of contenders) {
      globalThis.gc?.();
      const figure = await inTempDir((dir) => workload.run(contender, dir));
      const isWarmUp = round === 0;
      if (!isWarmUp) figures.get(contender.name).push(figure);
    }
  }
  return new Map([...figures].map(([name, numbers]) => [name, median(numbers)]));
}

function format(figure, isTime) {
  if (figure === undefined) return '';
  const digits = (number) => Number(number.toPrecision(3)).toLocaleString('en');
  return isTime ? `${digits(figure)} ms` : `${digits(figure / 1000)}k/s`;
}

function verdict({ atLeast, atMost, of }, figures) {
  const ratio = figures.get('arkdata') / figures.get(of);
  const goal = atLeast ? `≥ ${atLeast}` : `≤ ${atMost}`;
  if (Number.isNaN(ratio)) return ['', goal];
  const isMet = atLeast ? ratio >= atLeast : ratio <= atMost;
  return [`${ratio.toFixed(2)} x ${of}`, `${goal}, ${isMet ? 'met' : 'missed'}`];
}

const rows = [['Work', ...contenders.map(({ name }) => name), 'Ratio', 'Goal']];
for (const workload of WORKLOADS.filter(({ name }) => name.includes(only))) {
  console.error(`${workload.name} ...`);
  const figures = await medians(workload);
  const cells = [...figures.values()].map((figure) => format(figure, 'atMost' in workload.goal));
  rows.push([workload.name, ...cells, ...verdict(workload.goal, figures)]);
}
console.log(`\nMedians of ${ROUNDS} rounds, 100-byte values. ${machine()}\n`);
printTable(rows);
