import { isAscii } from 'node:buffer';
import type { SqlValue } from './sqlite.js';

const MAX_JOINED_LENGTH = 8 * 1024 * 1024;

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
  // All cells at once, because each call into native code costs more than a short cell.
  let hex = '';
  for (const row of rows) {
    for (const cell of row) if (typeof cell === 'string') hex += cell;
    if (hex.length > MAX_JOINED_LENGTH && rows.length > 1) {
      return rows.flatMap((one) => textFromHex([one], decoder));
    }
  }
  const bytes = Buffer.from(hex, 'hex');
  const isUtf8 = decoder.encoding === 'utf-8';
  const plain =
    isUtf8 && isAscii(bytes) && !bytes.includes(0) ? bytes.toString('latin1') : undefined;
  const decode = (start: number, end: number): string => {
    const text = isUtf8
      ? bytes.toString('utf8', start, end)
      : decoder.decode(bytes.subarray(start, end));
    const nul = text.indexOf('\0');
    return nul === -1 ? text : text.slice(0, nul);
  };
  let start = 0;
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const cell = row[index];
      if (typeof cell !== 'string') continue;
      const end = start + cell.length / 2;
      row[index] = plain?.slice(start, end) ?? decode(start, end);
      start = end;
    }
  }
  return rows;
}
