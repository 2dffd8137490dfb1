import { SourceMap, type SourceMapPayload } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/**
 * Ends the URL of a compiled script, so that its frames cannot be mistaken for any others. Tools
 * for coverage drop the query; the slash keeps it apart from an import of the same file.
 */
export const SCRIPT_MARK = '/?compiled';

const maps = new Map<string, { path: string; map: () => SourceMap }>();
let installed: Formatter | undefined;

/**
 * Makes stack traces show the user's lines in place of a compiled script's, and returns the name
 * to give that script. Node's own support needs a flag, and would change the whole process.
 */
export function mapStackTraces(path: string, payload: SourceMapPayload): string {
  const name = pathToFileURL(path).href.replaceAll("'", '%27') + SCRIPT_MARK;
  let map: SourceMap | undefined;
  maps.set(name, { path, map: () => (map ??= new SourceMap(payload)) });
  if (!installed || Error.prepareStackTrace !== installed) install();
  return name;
}

/** The source file of a compiled script; undefined for any other script. */
export function pathOfScript(url: string): string | undefined {
  return url.endsWith(SCRIPT_MARK) ? fileURLToPath(url.slice(0, -SCRIPT_MARK.length)) : undefined;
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
