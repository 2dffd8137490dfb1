// What a developer sees of an error that a call gave the app: the app's frames, the code, the hint.
import { type CallSite, sourceAt } from '../base/call-site.js';
import { printable } from '../base/text.js';

export interface ErrorReport {
  site: CallSite;
  /** Set if `site` is that of another call of the same method, made shortly before. */
  sampled?: boolean;
  hintPrinted?: boolean;
}

interface AppError {
  readonly code?: unknown;
  readonly hint?: string;
}

const reports = new WeakMap<object, ErrorReport>();

export function reportOf(error: object): ErrorReport | undefined {
  return reports.get(error);
}

/** Both are made when they are read, as most errors of a `get` that misses never are. */
const STACK = lazily('stack', stackOf);
const CAUSE = lazily('cause', causeOf);

/** Makes the stack of `error` that of `site`, without the emulator's frames. */
export function locate(error: object, site: CallSite, sampled = false): void {
  reports.set(error, { ...reports.get(error), site, sampled });
  Object.defineProperty(error, 'stack', STACK);
  // Vitest prints an error's cause, and none of its other properties.
  if (process.env.VITEST && !('cause' in error)) Object.defineProperty(error, 'cause', CAUSE);
}

function lazily(name: string, make: (error: AppError) => unknown): PropertyDescriptor {
  return {
    get(this: AppError) {
      return reports.has(this) ? make(this) : undefined;
    },
    set(this: AppError, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
    configurable: true,
  };
}

function stackOf(error: AppError): string {
  const { site, sampled, hintPrinted } = reports.get(error)!;
  const frames = site.frames.map(({ text }) => text);
  if (frames.length === 0) frames.push(...site.stack.split('\n').slice(1));
  if (sampled) frames.push('    at <an earlier call of the same method, in a burst of calls>');
  // Of a stack, Node's test runner prints only the lines that look like frames.
  if (process.env.NODE_TEST_CONTEXT && error.hint && !hintPrinted) {
    frames.push(`    at <hint: ${printable(error.hint).replaceAll('\n', ' ')}>`);
  }
  return [Error.prototype.toString.call(error), ...frames].join('\n');
}

function causeOf(error: AppError): object {
  const { site, hintPrinted } = reports.get(error)!;
  const [frame] = site.frames;
  const lines = [hintPrinted ? 'See the hint above.' : error.hint, frame && sourceAt(frame)];
  const name = error.code ? `code ${JSON.stringify(error.code)}` : 'hint';
  return { name, message: printable(lines.filter(Boolean).join('\n')), stack: '' };
}
