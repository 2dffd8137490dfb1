/** An app that leans on what Node.js and Vite cannot do unaided. */
export const APP = {
  'app/Index.ets': `export { Counter, Options } from './Counter'; export { default } from './Shape';`,
  'app/Shape.ets': `import Shape from './types'; export default Shape;`,
  'app/types.ts': 'export default interface Shape {}',
  'app/Base.ts': `class Root { name = 'visits'; } export class Base extends Root { name: string; }`,
  'app/step.json': '{ "step": 1 }',
  'oh_modules/add/index.js': `export * from './add';`,
  'oh_modules/add/add.js': `import old from './old'; export const add = old.sum;`,
  'oh_modules/add/old.js': 'module.exports = { sum: (a, b) => a + b };',
  'app/Page.ets': '@Component export struct Page { build() {} }',
  'app/Barrel.ets': `export * from './Page';`,
  'app/Profile.ets': `export { DEBUG } from 'BuildProfile';`,
  'app/Counter.ets': Buffer.from(
    `\ufeffimport { preferences } from '@kit.ArkData';
    import * as network from '@kit.NetworkKit';
    import lazy { add } from 'add';
    import { Base } from './Base';
    import settings from './step.json';
    export interface Options {}
    @Observed export class Counter extends Base {
      static fail() { throw new Error('here'); }
      static fetch() { return network.socket.create(); }
      async next(): Promise<number> {
        const store = await preferences.getPreferences(getContext(), this.name);
        store.putSync('n', add(store.getSync('n', 0), settings.step));
        await store.flush();
        AppStorage.setOrCreate('used', true);
        return store.getSync('n', 0) as number;
      }
    }`,
    'utf16le',
  ),
};

/** Tests of that app for any runner, to follow the imports of `test` and `assert`. */
export const TESTS = `
  import { createEmulator, freshDevice, registerStandIn } from 'arkdata-emulator';
  import { preferences } from '@kit.ArkData';
  import { Counter } from './app/Index.ets';

  test('starts empty, and again on demand', async () => {
    assert.deepEqual([await new Counter().next(), await new Counter().next()], [1, 2]);
    const device = await freshDevice({ bundleName: 'org.fresh' });
    assert.equal(AppStorage.get('used'), undefined);
    assert.equal(getContext(), device.context);
    assert.equal(await new Counter().next(), 1);
    await device.restart();
    assert.equal(preferences, device.require('@kit.ArkData').preferences);
    assert.equal(await new Counter().next(), 2);
  });

  test('other devices are apart', async () => {
    const emulator = await createEmulator();
    const app = await (await emulator.addDevice({ name: 'phone' })).load('app/Index.ets');
    assert.equal(await new app.Counter().next(), 1);
    await emulator.close();
  });

  test('what is missing says so, until it has a stand-in', async () => {
    assert.throws(Counter.fetch, /socket.create of @kit.NetworkKit is not emulated/);
    assert.equal(typeof (await import('@kit.CameraKit')).camera.getCameraManager, 'function');
    assert.equal((await import('./app/Barrel.ets')).Page.name, 'Page');
    registerStandIn('globalThis', { getInspectorTree: () => 'tree' });
    assert.equal(getInspectorTree(), 'tree');
    registerStandIn('BuildProfile', { DEBUG: true });
    assert.equal((await import('./app/Profile.ets')).DEBUG, true);
  });
`;
