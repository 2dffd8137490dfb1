import { normalize } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFile } from '../loader/compile.js';
import { scriptSourceOf } from '../loader/script.js';
import { SCRIPT_MARK } from '../loader/stack-traces.js';
import { readSource } from '../project/source.js';

interface Environment {
  transformRequest: (url: string, ...rest: unknown[]) => Promise<unknown>;
}

/**
 * Vitest asks Vite for the code of each script that V8 has counted. For one that a device loaded,
 * the answer must be the very text that ran, which Vite would rewrite if a hook gave it.
 */
export function serveScriptsForCoverage(server: {
  environments?: Record<string, Environment>;
}): void {
  for (const environment of Object.values(server.environments ?? {})) {
    const usual = environment.transformRequest.bind(environment);
    environment.transformRequest = (url, ...rest) =>
      url.endsWith(SCRIPT_MARK)
        ? scriptThatRan(normalize(url.slice(0, -SCRIPT_MARK.length)))
        : usual(url, ...rest);
  }
}

async function scriptThatRan(path: string): Promise<object> {
  const { text, map } = scriptSourceOf(await compileFile(path));
  const source = { sources: [pathToFileURL(path).href], sourcesContent: [readSource(path)] };
  return { code: text, map: { ...map, ...source } };
}
