import { nextTurn } from './time.js';

/** Each `FinalizationRegistry` gets its callbacks in a turn of its own. */
const FINALIZER_TURNS = 10;

/** Runs a full collection, and waits for the finalizers of what it freed. */
export async function collectGarbage(): Promise<void> {
  const [v8, vm] = await Promise.all([import('node:v8'), import('node:vm')]);
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc') as () => void;
  if (!globalThis.gc) v8.setFlagsFromString('--no-expose-gc');
  await nextTurn();
  collect();
  for (let turn = 0; turn < FINALIZER_TURNS; turn++) await nextTurn();
}
