// node bench/run.js [parts of workloads' names, separated by commas] [contender...]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inTempDir, machine, median, printTable } from './support.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 5;
const OWN_DEPENDENCIES = ['arkdata', 'classic-level', 'libsql'];
const [only = '', ...chosen] = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : [...OWN_DEPENDENCIES, 'lmdb', 'pouchdb', 'yjs'];

const workloads = WORKLOADS.filter(({ name }) =>
  only.split(',').some((part) => name.includes(part)),
);
if (workloads.length === 0) {
  console.error(
    `No row has "${only}" in its name:\n${WORKLOADS.map(({ name }) => name).join('\n')}`,
  );
  process.exit(2);
}

const needsOthers = names.some((name) => !OWN_DEPENDENCIES.includes(name));
if (needsOthers && !existsSync(new URL('node_modules', import.meta.url))) {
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
  const figures = new Map();
  const add = (name, figure) => figures.set(name, [...(figures.get(name) ?? []), figure]);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const contender of contenders) {
      globalThis.gc?.();
      const result = await inTempDir((dir) => workload.run(contender, dir));
      const isWarmUp = round === 0;
      if (isWarmUp || result === undefined) continue;
      add(contender.name, result.figure ?? result);
      if (result.yardstick) add(workload.against, result.yardstick);
    }
  }
  return new Map([...figures].map(([name, numbers]) => [name, median(numbers)]));
}

function format(figure, isTime) {
  if (figure === undefined) return '';
  const digits = (number) =>
    Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
  return isTime ? `${digits(figure)} ms` : `${digits(figure / 1000)}k/s`;
}

const rows = [['Work', 'arkdata', 'Compared with', 'Ratio', 'Others']];
for (const workload of workloads) {
  const { name, against, isTime } = workload;
  console.error(`${name} ...`);
  const figures = await medians(workload);
  const [own, other] = [figures.get('arkdata'), figures.get(against)];
  const cell = (name) => `${name} ${format(figures.get(name), isTime)}`;
  const others = [...figures.keys()].filter((name) => name !== 'arkdata' && name !== against);
  const comparison = own && other ? [cell(against), `${(own / other).toFixed(2)} x`] : ['', ''];
  rows.push([name, format(own, isTime), ...comparison, others.map(cell).join(', ')]);
}
console.log(`\nMedians of ${ROUNDS} rounds, 100-byte values. ${machine()}\n`);
printTable(rows);
