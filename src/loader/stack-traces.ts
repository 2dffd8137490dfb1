import { SourceMap, type SourceMapPayload } from 'node:module';

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/** Ends the name of a compiled script, so that its frames cannot be mistaken for any others. */
const MARK = '?compiled';

const maps = new Map<string, { path: string; map: () => SourceMap }>();
let installed: Formatter | undefined;

/**
 * Makes stack traces show the user's lines in place of a compiled script's, and returns the name
 * to give that script. Node's own support needs a flag, and would change the whole process.
 */
export function mapStackTraces(path: string, payload: SourceMapPayload, name = path): string {
  let map: SourceMap | undefined;
  maps.set(name + MARK, { path, map: () => (map ??= new SourceMap(payload)) });
  if (!installed || Error.prepareStackTrace !== installed) install();
  return name + MARK;
}

/** The source file of a compiled script; undefined for any other script. */
export function pathOfScript(name: string): string | undefined {
  return name.endsWith(MARK) ? name.slice(0, -MARK.length) : undefined;
}

function install(): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- V8 calls it as a plain function
  const format = (Error.prepareStackTrace as Formatter | undefined) ?? formatPlainly;
  installed = (error, frames) => {
    const stack = format(error, frames);
    return typeof stack === 'string' ? frames.reduce(mapFrame, stack) : stack;
  };
  Error.prepareStackTrace = installed;
}

function formatPlainly(error: Error, frames: readonly unknown[]): string {
  return [Error.prototype.toString.call(error), ...frames].join('\n    at ');
}

function mapFrame(stack: string, frame: NodeJS.CallSite): string {
  const script = frame.getFileName() ?? frame.getEvalOrigin() ?? '';
  const source = maps.get(script);
  if (!source) return stack;
  const line = frame.getLineNumber() ?? 1;
  const column = frame.getColumnNumber() ?? 1;
  const entry = source.map().findEntry(line - 1, column - 1);
  const place =
    'originalLine' in entry ? `:${entry.originalLine + 1}:${entry.originalColumn + 1}` : '';
  return stack.replace(`${script}:${line}:${column}`, () => source.path + place);
}
