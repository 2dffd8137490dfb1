import { createRequire } from 'node:module';
import { nextTurn } from './time.js';

/** Each `FinalizationRegistry` gets its callbacks in a turn of its own. */
const FINALIZER_TURNS = 10;

let collect: (() => unknown) | undefined;

/** Runs a full collection. */
export function collectNow(): void {
  (collect ??= globalThis.gc ?? exposeCollector())();
}

/** Runs a full collection, and waits for the finalizers of what it freed. */
export async function collectGarbage(): Promise<void> {
  await nextTurn();
  collectNow();
  for (let turn = 0; turn < FINALIZER_TURNS; turn++) await nextTurn();
}

function exposeCollector(): () => void {
  const require = createRequire(import.meta.url);
  const v8 = require('node:v8') as typeof import('node:v8');
  v8.setFlagsFromString('--expose-gc');
  const gc = (require('node:vm') as typeof import('node:vm')).runInNewContext('gc') as () => void;
  v8.setFlagsFromString('--no-expose-gc');
  return gc;
}
