import { onTestFinished, vi } from 'vitest';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { platformGlobals } from '../../src/loader/platform-globals.js';
import { startEmulator } from '../support/emulator.js';

/** A phone, with the device behind its handle and the globals of its app. */
export async function startPhone(options = {}) {
  const started = await startEmulator(options);
  const phone = await started.emulator.addDevice({ name: 'phone' });
  const device = EmulatedDevice.unwrap(phone);
  return { ...started, phone, device, globals: platformGlobals(device) };
}

/** Collects what is written to the terminal until the current test ends. */
export function captureOutput() {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    const spy = vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += text;
      return true;
    });
    onTestFinished(() => spy.mockRestore());
  }
  return output;
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
