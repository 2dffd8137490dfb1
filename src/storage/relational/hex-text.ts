import type { SqlValue } from './sqlite.js';

/** Saves an allocation for each cell. */
const shortText = Buffer.alloc(4096);

/** Text crosses libsql as hexadecimal, because one malformed byte would abort the process. */
export function textAsHex(expression: string): string {
  return `iif(typeof(${expression}) = 'text', hex(${expression}), ${expression})`;
}

export function withTextAsHex(select: string, width: number, offset: number): string {
  const names = Array.from({ length: width }, (_, index) => `c${index}`);
  // The OFFSET keeps SQLite from merging the two queries, which would compute each column twice.
  const inner = `WITH arkdata_rows(${names.join()}) AS (SELECT * FROM (${select}) LIMIT -1 OFFSET ${offset})`;
  return `${inner} SELECT ${names.map(textAsHex).join()} FROM arkdata_rows`;
}

/** Decodes the text cells in place. As on a device, each ends at its first NUL. */
export function textFromHex(
  rows: SqlValue[][],
  decoder: InstanceType<typeof TextDecoder>,
): SqlValue[][] {
  const isUtf8 = decoder.encoding === 'utf-8';
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const cell = row[index];
      if (typeof cell !== 'string') continue;
      const text =
        isUtf8 && cell.length <= 2 * shortText.length
          ? shortText.toString('utf8', 0, shortText.write(cell, 'hex'))
          : decoder.decode(Buffer.from(cell, 'hex'));
      const end = text.indexOf('\0');
      row[index] = end === -1 ? text : text.slice(0, end);
    }
  }
  return rows;
}
