import type { Device } from '../device/device.js';

type LoadFile = (device: Device, file: string | URL) => Promise<Record<string, unknown>>;

let load: LoadFile | undefined;

/** The loader lies above this layer, so an entry point hands it down. */
export function provideAppFiles(loadFile: LoadFile): void {
  load = loadFile;
}

/** Runs a file of the app on `device`, unless it has run before, and resolves to its exports. */
export const loadAppFile: LoadFile = (device, file) =>
  load?.(device, file) ?? Promise.reject(new Error('App files load only within an emulator.'));
