// Runs before each test file: a device of its own keeps files that run side by side apart.
import { afterAll } from 'vitest';
import { releaseDefaultDevice } from '../device/default-device.js';
import { freshDevice } from '../fresh-device.js';
import { installGlobals } from './process-globals.js';

installGlobals();
await freshDevice();
afterAll(() => releaseDefaultDevice());
