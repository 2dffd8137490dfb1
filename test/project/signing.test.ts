import { expect, it } from 'vitest';
import { writeProject } from '../support/project.js';
import { startPhone } from '../system/support.js';

it('reads the data groups of every signing profile, as JSON spells them', async () => {
  const profile = (ids) =>
    Buffer.concat([Buffer.from([0x30, 0x82, 0xff]), Buffer.from(`{"data-group-ids":[${ids}]}`)]);
  const project = writeProject({
    'AppScope/app.json5': `{ app: { bundleName: 'com.example.signed' } }`,
    'entry/src/main/module.json5': `{ module: { name: 'entry', type: 'entry' } }`,
    'signature/debug.p7b': profile(String.raw`"grüppe", "a\/b"`),
    'signature/release.p7b': profile('"release", null'),
    'signature/old.p7b/notes.txt': '',
  });
  const { context } = (await startPhone({ project })).phone;
  const has = async (id) => (await context.getGroupDir(id)) !== '';
  expect(await Promise.all(['grüppe', 'a/b', 'release', 'other'].map(has))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
