import { onTestFinished } from 'vitest';
import { createEmulator } from '../../src/index.js';

/** Set in the project of `vitest.config.js` that runs the sync tests once more, in memory. */
const simulate = process.env.SIMULATE ? true : undefined;

/** An emulator that prints no hints, records its events and closes when the current test ends. */
export async function startEmulator(options = {}) {
  const emulator = await createEmulator({ hints: 'silent', simulate, ...options });
  onTestFinished(() => emulator.close());
  const events = [];
  emulator.events$.subscribe((event) => events.push(event));
  const eventsOf = (type) => events.filter((event) => event.type === type);
  return { emulator, events, eventsOf };
}
