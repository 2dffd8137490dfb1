import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PreferencesService } from '../../../src/data/preferences/engine/preferences-service.js';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { preferences } from '../../../src/index.js';
import { ownerOf } from '../../../src/platform/context-owner.js';
import { startEmulator } from '../../support/emulator.js';

export const xml = (body) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<preferences version="1.0">${body}</preferences>\n`;

/** A phone, with short ways to reach its store `settings` and that store's file. */
export async function startPhone(options = {}) {
  const { emulator, eventsOf } = await startEmulator(options);
  const phone = await emulator.addDevice({ name: 'phone' });
  const { context } = phone;
  const device = EmulatedDevice.unwrap(phone);
  const { bundleName, preferencesDir: folder } = ownerOf(context);
  const path = device.sandbox.hostPath(bundleName, `${folder}/settings`);
  const open = (name = 'settings') => preferences.getPreferencesSync(context, { name });
  return {
    emulator,
    eventsOf,
    phone,
    context,
    path,
    open,
    address: { bundleName, folder, name: 'settings' },
    service: () => device.service(PreferencesService),
    hints: (id) => eventsOf('hint').filter((hint) => !id || hint.id === id),
    reopen(name = 'settings') {
      preferences.removePreferencesFromCacheSync(context, name);
      return open(name);
    },
    files: () => readdirSync(dirname(path)).sort(),
    readFile: (name = 'settings') => readFileSync(join(dirname(path), name), 'utf8'),
    writeFile(content, name = 'settings') {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(join(dirname(path), name), content);
    },
  };
}

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call did not throw.');
}

/** The three ways to call a method, each giving a promise of its result. */
export const FORMS = {
  promise: (target, method, ...args) => target[method](...args),
  callback: (target, method, ...args) =>
    new Promise((resolve, reject) => {
      const returned = target[method](...args, (error, result) =>
        error === undefined ? resolve(result) : reject(error),
      );
      if (returned !== undefined) reject(new Error('The callback form returned something.'));
    }),
  sync: async (target, method, ...args) => target[`${method}Sync`](...args),
};
