// The files that a project may have already. Each function returns a line for each change it made.
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../base/decode-text.js';
import { errorMessage } from '../../base/errors.js';
import { readFileIfPresent } from '../../base/files.js';
import { isRecord } from '../../base/guards.js';
import { packagePath } from '../../base/package-root.js';
import { foldersAbove } from '../../project/find-file.js';

const PACKAGE = 'arkdata-emulator';

export function isInstalled(root: string): boolean {
  return [...foldersAbove(join(root, 'package.json'))].some((folder) =>
    existsSync(join(folder, 'node_modules', PACKAGE)),
  );
}

export function addToManifest(root: string, scripts: Record<string, string>): string[] {
  const path = join(root, 'package.json');
  const bytes = readFileIfPresent(path);
  const text = bytes && decodeText(bytes, path);
  const manifest: Record<string, unknown> =
    text === undefined ? { private: true } : parseManifest(text, path);
  const section = (name: string): Record<string, unknown> => {
    const members = manifest[name];
    return isRecord(members) ? members : {};
  };
  const added: string[] = [];
  for (const [name, command] of Object.entries(scripts)) {
    const present = section('scripts')[name];
    // What `npm init` writes only says that there is no test.
    if (typeof present === 'string' && !present.includes('no test specified')) continue;
    manifest.scripts = { ...section('scripts'), [name]: command };
    added.push(`the script ${name}`);
  }
  const isListed = PACKAGE in section('dependencies') || PACKAGE in section('devDependencies');
  if (!isListed && !isInstalled(root)) {
    const copy = `file:${packagePath().replaceAll('\\', '/')}`;
    manifest.devDependencies = { ...section('devDependencies'), [PACKAGE]: copy };
    added.push(`the dependency ${PACKAGE}`);
  }
  if (added.length === 0) return [];
  const indent = /^[ \t]+(?=")/m.exec(text ?? '')?.[0] ?? '  ';
  writeFileSync(
    path,
    `${JSON.stringify(manifest, undefined, indent)}\n`.replaceAll('\n', lineEndOf(text)),
  );
  return [`package.json: ${added.join(', ')}`];
}

/** Appends bytes, so the file may be in any encoding that git reads. The data folder ignores itself. */
export function addIgnores(root: string): string[] {
  const path = join(root, '.gitignore');
  const text = readFileIfPresent(path)?.toString() ?? '';
  if (/^\ufeff?(\*\*)?\/?node_modules\/?\s*$/m.test(text)) return [];
  const lineEnd = lineEndOf(text);
  appendFileSync(
    path,
    `${text === '' || text.endsWith('\n') ? '' : lineEnd}node_modules${lineEnd}`,
  );
  return ['.gitignore: node_modules'];
}

function parseManifest(text: string, path: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(text);
    if (isRecord(manifest) && !Array.isArray(manifest)) return manifest;
    throw new Error('it holds no object');
  } catch (cause) {
    throw new Error(`${path} cannot be read (${errorMessage(cause)}). Nothing was added.`, {
      cause,
    });
  }
}

function lineEndOf(text = ''): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
