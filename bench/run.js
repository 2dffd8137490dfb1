// node bench/run.js [parts of workloads' names, separated by commas] [contender...]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { format, machine, medians, printTable, ROUNDS } from './support.js';
import { workloadsNamed } from './workloads.js';

const OWN_DEPENDENCIES = ['arkdata', 'classic-level', 'libsql'];
const [only = '', ...chosen] = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : [...OWN_DEPENDENCIES, 'lmdb', 'pouchdb', 'yjs'];

const workloads = workloadsNamed(only);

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

const rows = [['Work', 'arkdata', 'Compared with', 'Ratio', 'Others']];
for (const workload of workloads) {
  const { name, against, isTime } = workload;
  console.error(`${name} ...`);
  const figures = await medians(workload, contenders);
  const [own, other] = [figures.get('arkdata'), figures.get(against)];
  const cell = (name) => `${name} ${format(figures.get(name), isTime)}`;
  const others = [...figures.keys()].filter((name) => name !== 'arkdata' && name !== against);
  const comparison = own && other ? [cell(against), `${(own / other).toFixed(2)} x`] : ['', ''];
  rows.push([name, format(own, isTime), ...comparison, others.map(cell).join(', ')]);
}
console.log(`\nMedians of ${ROUNDS} rounds, 100-byte values. ${machine()}\n`);
printTable(rows);
