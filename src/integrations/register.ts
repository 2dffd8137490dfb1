/**
 * `node --import arkdata-emulator/register`: lets Node.js import `.ets` files and platform modules,
 * bound to the default device.
 *
 * @module register
 */
import * as nodeModule from 'node:module';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../base/package-root.js';
import { makeTempFolder } from '../base/temp-folder.js';
import { configureDefaultDevice } from '../device/default-device.js';
import { installGlobals } from './process-globals.js';

if (!nodeModule.register) throw new Error('arkdata-emulator/register needs Node.js 20.6 or later.');

// `node --test` runs files side by side, each in a process that would claim the same device.
if (process.env.NODE_TEST_CONTEXT) configureDefaultDevice({ dataDir: makeTempFolder().path });

installGlobals();
process.setSourceMapsEnabled(true);
nodeModule.register(pathToFileURL(packagePath('dist', 'register-hooks.js')));
