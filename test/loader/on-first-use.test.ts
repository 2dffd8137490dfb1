import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/base/package-root.js';

it('reads a rare module of the built package only when it is used, and shares its classes', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { basename } from 'node:path';
    import { createEmulator, relationalStore } from '${pathToFileURL(packagePath('dist/index.js'))}';
    const { cache } = createRequire(process.execPath);
    const read = () => Object.keys(cache).map((file) => basename(file)).filter((name) => /modules/.test(name));
    const emulator = await createEmulator();
    const phone = await emulator.addDevice({ name: 'phone' });
    const kit = phone.require('@kit.ArkTS');
    const seen = [read(), new kit.HashSet().add(1), read()];
    const { RdbPredicates } = phone.require('@ohos.data.rdb');
    console.log(JSON.stringify([...seen, new RdbPredicates('t') instanceof relationalStore.RdbPredicates]));
    await emulator.close();`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script]);
  expect(JSON.parse(output)).toEqual([[], true, ['system-modules.cjs'], true]);
});
