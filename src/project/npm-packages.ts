import { fileURLToPath, pathToFileURL } from 'node:url';
import { findFileOrFolder } from './oh-packages.js';

/** The file that Node.js would import. Node 20 itself tells that only behind a flag. */
export async function findNpmPackage(
  specifier: string,
  importer: string,
): Promise<string | undefined> {
  const { resolve } = await import('import-meta-resolve');
  try {
    return findFileOrFolder(fileURLToPath(resolve(specifier, pathToFileURL(importer).href)));
  } catch {
    return undefined;
  }
}
