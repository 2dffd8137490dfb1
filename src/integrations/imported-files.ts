import { sep } from 'node:path';
import { packagePath } from '../base/package-root.js';
import { type CompiledFile, compileFile } from '../loader/compile.js';
import { withImportChain } from '../project/load-error.js';
import { adviceOnLetterCase } from '../loader/resolve.js';
import { printable } from '../base/text.js';
import { toError } from '../base/errors.js';

const OWN_CODE = packagePath('dist') + sep;

/** Whether a file is this package's, or an npm package's that needs nothing from the emulator. */
export function isForeign(path: string): boolean {
  const isNpmPackage = /[\\/]node_modules[\\/](?!@ohos[\\/])/.test(path) && !path.endsWith('.ets');
  return isNpmPackage || path.startsWith(OWN_CODE);
}

/** Remembers who first imported each file, which Node.js and Vite do not say when one fails. */
export class ImportChains {
  readonly #importers = new Map<string, string>();

  note(path: string, importer: string, specifier: string): void {
    const advice = adviceOnLetterCase(specifier, importer, path);
    if (advice) process.stderr.write(printable(`hint: ${advice}\n`));
    if (!this.#importers.has(path)) this.#importers.set(path, importer);
  }

  async compile(path: string): Promise<CompiledFile> {
    try {
      return await compileFile(path);
    } catch (error) {
      const chain = new Set([path]);
      // A Set visits what is added while it is iterated, and ends a cycle.
      for (const file of chain) chain.add(this.#importers.get(file) ?? file);
      throw withImportChain(toError(error), [...chain].reverse());
    }
  }
}
