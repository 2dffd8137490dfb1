import { nativeString } from '../../base/text.js';
import type { SqlValue } from './sqlite.js';

/** Text crosses libsql as hexadecimal, because one malformed byte would abort the process. */
export function textAsHex(expression: string): string {
  return `iif(typeof(${expression}) = 'text', hex(${expression}), ${expression})`;
}

export function withTextAsHex(select: string, width: number): string {
  const names = Array.from({ length: width }, (_, index) => `c${index}`);
  // The OFFSET keeps SQLite from merging the two queries, which would compute each column twice.
  const inner = `WITH arkdata_rows(${names.join()}) AS (SELECT * FROM (${select}) LIMIT -1 OFFSET 0)`;
  return `${inner} SELECT ${names.map(textAsHex).join()} FROM arkdata_rows`;
}

/** Decodes the text cells in place. */
export function textFromHex(
  rows: SqlValue[][],
  decoder: InstanceType<typeof TextDecoder>,
): SqlValue[][] {
  for (const row of rows) {
    row.forEach((cell, index) => {
      if (typeof cell !== 'string') return;
      row[index] = nativeString(decoder.decode(Buffer.from(cell, 'hex')));
    });
  }
  return rows;
}
