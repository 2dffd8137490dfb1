import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';

export const keyOf = (index) => `key_${String(index).padStart(8, '0')}`;

/** 100 bytes that differ from key to key and compress about as well as prose. */
export function valueOf(index) {
  const noise = (salt) => (Math.imul(index + salt, 2654435761) >>> 0).toString(36);
  const text = `${noise(1)} ${noise(7e6)} ${noise(9e7)} `.padEnd(100, `${noise(3e8)} lorem ipsum `);
  // In one piece, so that no contender is timed joining it.
  return Buffer.from(text).toString();
}

export const CREATE_TABLE = 'CREATE TABLE note (id INTEGER PRIMARY KEY, name TEXT, text TEXT)';

export function pairsOf(count, first = 0) {
  return Array.from({ length: count }, (_, index) => [
    keyOf(first + index),
    valueOf(first + index),
  ]);
}

export function chunked(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** `count` keys out of `among`, scattered. */
export function scatteredKeys(count, among) {
  return Array.from({ length: count }, (_, index) => keyOf((index * 7919) % among));
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

export async function inTempDir(work) {
  const dir = mkdtempSync(join(tmpdir(), 'arkdata-bench-'));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

export const ROUNDS = 5;

/** The contenders take turns, so that a slow spell of the machine hits them alike. */
export async function medians(workload, contenders) {
  const figures = new Map();
  const add = (name, figure) => figures.set(name, [...(figures.get(name) ?? []), figure]);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const contender of contenders) {
      globalThis.gc?.();
      const result = await inTempDir((dir) => workload.run(contender, dir));
      const isWarmUp = round === 0;
      if (isWarmUp || result === undefined) continue;
      add(contender.title ?? contender.name, result.figure ?? result);
      if (result.yardstick) add(workload.against, result.yardstick);
    }
  }
  return new Map([...figures].map(([name, numbers]) => [name, median(numbers)]));
}

export function format(figure, isTime) {
  if (figure === undefined) return '';
  const digits = (number) =>
    Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
  return isTime ? `${digits(figure)} ms` : `${digits(figure / 1000)}k/s`;
}

export function machine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, ${memory} GiB, ${process.platform}`;
}

/** As Markdown, so that it can be pasted into the docs. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const [head, ...body] = rows;
  console.log([head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n'));
}
