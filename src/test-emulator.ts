import type { Emulator } from './emulator/emulator.js';

let current: Emulator | undefined;

/** @internal */
export function setTestEmulator(emulator: Emulator): void {
  current = emulator;
}

/**
 * The emulator of the `arkdata test` command that is running. With it a Hypium suite can wait for
 * sync, cut the network, and read and tap the screens of the other devices.
 */
export function testEmulator(): Emulator {
  if (!current)
    throw new Error('testEmulator() works only under "arkdata test". Use createEmulator().');
  return current;
}
