import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { createEmulator } from '../../dist/index.js';

const project = fileURLToPath(new URL('../../examples/shopping-list', import.meta.url));
const emulator = await createEmulator({ project, dataDir: process.argv[2], hints: 'silent' });
const phone = await emulator.addDevice({ name: 'phone' });
await phone.launch();
assert.notDeepEqual(phone.screen.texts(), []);
console.log('ready');
await emulator.close();
