import { inspect } from 'node:util';

const CONVERSION = /%%|%(?:\{(public|private)\})?([disfoO])/g;

/** Fills in a hilog format. A conversion that has no argument left stays as it is written. */
export function formatLog(format: string, args: readonly unknown[]): string {
  let next = 0;
  return format.replace(CONVERSION, (written, privacy?: string, conversion?: string) => {
    if (written === '%%') return '%';
    if (next >= args.length) return written;
    const value = args[next++];
    if (privacy !== 'public') return '<private>';
    const isInspected = conversion === 'o' || conversion === 'O' || !hasStringForm(value);
    return isInspected ? inspect(value, { breakLength: Infinity }) : String(value);
  });
}

function hasStringForm(value: unknown): boolean {
  return value === null || typeof value !== 'object' || 'toString' in value;
}
