import { startEmulator } from '../support/emulator.js';
import { writeProject } from '../support/project.js';

const MAIN = 'entry/src/main';

const ABILITY = `import { UIAbility } from '@kit.AbilityKit';
export default class EntryAbility extends UIAbility {
  onWindowStageCreate(stage) { stage.loadContent('pages/Index', new LocalStorage({ shared: 'from the ability' })); }
}`;

const profileFor = (api) =>
  `{ app: { products: [{ name: 'default', targetSdkVersion: ${api} }] }, modules: [{ name: 'entry', srcPath: './entry' }] }`;

/** A project whose files under `pages/` are its pages. `files` are under `entry/src/main`. */
export function writeApp(pages, files = {}, module = {}, api = undefined) {
  const ets = Object.entries(pages).map(([name, code]) => [`ets/pages/${name}.ets`, code]);
  const listed = Object.keys(pages).filter((name) => pages[name].includes('@Entry'));
  const inMain = {
    'module.json5': JSON.stringify({
      module: {
        name: 'entry',
        type: 'entry',
        pages: '$profile:main_pages',
        abilities: [{ name: 'EntryAbility', srcEntry: './ets/EntryAbility.ets' }],
        ...module,
      },
    }),
    'ets/EntryAbility.ets': ABILITY,
    'resources/base/profile/main_pages.json': JSON.stringify({
      src: listed.map((name) => `pages/${name}`),
    }),
    ...Object.fromEntries(ets),
    ...files,
  };
  return writeProject({
    'AppScope/app.json5': `{ app: { bundleName: 'com.example.pages' } }`,
    ...(api && { 'build-profile.json5': profileFor(api) }),
    ...Object.fromEntries(Object.entries(inMain).map(([path, text]) => [`${MAIN}/${path}`, text])),
  });
}

/** A phone with the project, not yet launched. The app's `note(…)` adds to what `notes()` takes. */
export async function install(pages, files, module, api) {
  const project = writeApp(
    typeof pages === 'string' ? { Index: pages } : pages,
    files,
    module,
    api,
  );
  const { emulator, eventsOf } = await startEmulator({ project });
  const phone = await emulator.addDevice({ name: 'phone' });
  const noted = [];
  phone.standIn('globalThis', { note: (...parts) => void noted.push(parts.join(' ')) });
  const hints = (id) => eventsOf('hint').flatMap((hint) => (hint.id === id ? hint.message : []));
  return { emulator, project, phone, screen: phone.screen, hints, notes: () => noted.splice(0) };
}

export async function launch(...args) {
  const app = await install(...args);
  await app.phone.launch();
  return app;
}

/** A page with these members, and a column of this content. */
export function page(members, content, kind = 'Component') {
  return `@Entry @${kind} struct Index {\n${members}\nbuild() { Column() {\n${content}\n} } }`;
}

/** An image that runs `code` when `{ id }` is tapped, and adds nothing to the screen's texts. */
export const action = (id, code) => `Image('').id('${id}').onClick(() => { ${code} })\n`;
