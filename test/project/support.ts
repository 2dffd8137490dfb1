import { join } from 'node:path';
import { startEmulator } from '../support/emulator.js';
import { writeProject } from '../support/project.js';

/** The files of a module in the folder `name`. `config` goes into its module.json5. */
export function moduleFiles(name, config = {}, files = {}) {
  const all = {
    'oh-package.json5': { name },
    'src/main/module.json5': { module: { name, type: 'entry', ...config } },
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`${name}/${path}`, text]));
}

/** Writes a project. A file given as an object is written as JSON. */
export function writeApp(files) {
  const all = { 'AppScope/app.json5': { app: { bundleName: 'org.shop' } }, ...files };
  const text = (content) =>
    typeof content === 'string' || content instanceof Uint8Array
      ? content
      : JSON.stringify(content, undefined, 2);
  return writeProject(Object.fromEntries(Object.entries(all).map(([path, c]) => [path, text(c)])));
}

export function elements(kind, values) {
  return { [kind]: Object.entries(values).map(([name, value]) => ({ name, value })) };
}

export async function startProject(files, options = {}) {
  const root = writeApp(files);
  const { emulator, eventsOf } = await startEmulator({ project: root, ...options });
  const phone = await emulator.addDevice({ name: 'phone' });
  const load = (path = 'entry/src/main/ets/Main.ets') => phone.load(join(root, path));
  const hints = (id) => eventsOf('hint').filter((hint) => hint.id === id);
  return { root, emulator, phone, load, hints };
}

/** A project whose one source file is `source`. */
export function startSource(source, files = {}, options = {}) {
  return startProject(
    moduleFiles('entry', {}, { 'src/main/ets/Main.ets': source, ...files }),
    options,
  );
}
