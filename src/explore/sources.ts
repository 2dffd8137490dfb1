// The app's source files, for what only their text can tell.
import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { readSource } from '../project/source.js';

const NOT_THE_APPS = /^(\.|build$|node_modules$|oh_modules$|ohosTest$)/;
const COMPARED = /[!=]==?\s*(['"])([^'"\\\n]{3,30})\1/g;

const listed = new Map<string, string[]>();

function pageFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_THE_APPS.test(entry.name) ? [] : pageFilesIn(path);
    return entry.name.endsWith('.ets') ? path : [];
  });
}

/** A component knows its line in short, as `pages/Index.ets:12`. */
export function sourceOf(
  project: string,
  place: string,
): { location: string; text: string; line: string } | undefined {
  const [, name = '', line] = /^(.*):(\d+)$/.exec(place) ?? [];
  if (!listed.has(project)) listed.set(project, pageFilesIn(project).sort());
  const file = listed.get(project)!.find((path) => path.replaceAll(sep, '/').endsWith(`/${name}`));
  if (!file) return undefined;
  const text = readSource(file);
  return {
    location: `${file}:${line}`,
    text,
    line: text.split('\n')[Number(line) - 1] ?? '',
  };
}

/** The texts that the file of a field compares something with, as a log-in of a demo does. */
export function literalsNear(project: string, place: string): string[] {
  const lines = sourceOf(project, place)?.text.split('\n') ?? [];
  const about = lines.filter((line) => /pass|pwd|pin|code|user|account|name/i.test(line));
  return [...about.join('\n').matchAll(COMPARED)].map((match) => match[2]!);
}
