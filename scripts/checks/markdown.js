// Reads the commands, files and links of a page of the docs.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const BLOCK = /^(<!-- not run: .+ -->\n+)?( *)```(\w*)\n([^]*?)^ *```/gm;

/** Every page below a folder, as a path with forward slashes. */
export function pagesIn(root) {
  const below = (folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`);
  return [...readdirSync(root), ...below('docs'), ...below('examples')]
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.md') && !/^docs\/api\/|node_modules/.test(path));
}

/** The fenced blocks. `file` is the name that a comment in the first line gives. */
export function blocksOf(root, page) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(BLOCK)].map(({ 1: notRun, 2: indent, 3: language, 4: body, index }) => {
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    return {
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      language,
      code,
      lines: code.split('\n').filter((line) => line.trim() !== ''),
      file: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1],
      isRun: !notRun,
    };
  });
}

/** The links to files, each with the path of its target from the root. */
export function linksOf(root, page) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].map(
    ([link, path, anchor]) => ({
      link: `${page}: ${link}`,
      target: path ? posix.join(posix.dirname(page), path) : page,
      anchor,
    }),
  );
}
