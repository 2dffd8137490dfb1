// Bounds on a project's files, within which any of them compiles in a heap of 512 MB.
import { LoadError, shortPath } from './load-error.js';

const MB = 1024 * 1024;

/** In megabytes, by the kind of file. */
const MAX_SIZES = {
  'a file with ArkUI syntax or annotations': 1,
  'a source file': 4,
  'a text file': 8,
  'a resource': 256,
  'the content of an archive': 1024,
};

export type FileKind = keyof typeof MAX_SIZES;

const MAX_DEPTH = 100;

/** A bracket, or something in which brackets do not count. */
const TOKEN = new RegExp(
  [
    /[()[\]{}]/,
    /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
    /"[^"\n]*"?|'[^'\n]*'?|`[^`]*`?/,
    // A regular expression, known by what stands before it.
    /\/(?<=(?:[(,=:[!&|?{};>]|return)\s{0,40}\/)(?:\[[^\]\n]{0,2000}\]|[^/[\n]){1,2000}\//,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

export function checkSize(path: string, bytes: number, kind: FileKind): void {
  if (bytes <= MAX_SIZES[kind] * MB) return;
  const size = Math.ceil((10 * bytes) / MB) / 10;
  throw new LoadError(
    `${shortPath(path)} is too large: it reaches ${size} MB, and the limit for ${kind} is ${MAX_SIZES[kind]} MB.`,
    path,
  );
}

/** Parsers recurse, so this goes first. */
export function checkDepth(path: string, text: string): void {
  const unescaped = text.replace(/\\./g, '__');
  let depth = 0;
  for (const { 0: token, index } of unescaped.matchAll(TOKEN)) {
    if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    else if ('([{'.includes(token) && ++depth > MAX_DEPTH) {
      const line = text.slice(0, index).split('\n').length;
      throw new LoadError(
        `${shortPath(path)}:${line} is nested too deeply: the limit is ${MAX_DEPTH} levels of brackets.`,
        path,
      );
    }
  }
}
