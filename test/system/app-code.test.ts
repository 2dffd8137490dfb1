import { join } from 'node:path';
import { expect, it } from 'vitest';
import { arkdata, writeProject } from '../support/project.js';
import { startPhone } from './support.js';

it('leaves decorated classes as they are written', async () => {
  const project = writeProject({
    'Note.ets': `import { Type } from '@kit.ArkUI';
      @ObservedV2 @Sendable export class Note {
        @Type(Date) @Trace title = 'a';
        @Provide bare = 1;
        @Provider() named = 2;
        @Computed get heading() { return this.title.toUpperCase(); }
        @Monitor('title') onTitle() { return 'called'; }
      }`,
  });
  const { phone } = await startPhone();
  const { Note } = await phone.load(join(project, 'Note.ets'));
  const note = new Note();
  expect({ ...note }).toEqual({ __ob_title: 'a', bare: 1, named: 2 });
  expect([note.heading, note.onTitle()]).toEqual(['A', 'called']);
});

it('gives every device of arkdata run the stand-ins of --setup', async () => {
  const project = writeProject({
    'stand-ins.js': `import { registerStandIn } from 'arkdata-emulator';
      registerStandIn('libentry.so', { add: (a, b) => a + b });
      registerStandIn('globalThis', { vp2px: (vp) => vp * 3, BASE: 10 });`,
    'Main.ets': "import native from 'libentry.so';\nconsole.info(native.add(BASE, vp2px(2)));",
  });
  const flags = ['--setup', 'stand-ins.js', '--device', 'a', '--device', 'b'];
  const run = await arkdata(project, 'run', 'Main.ets', ...flags);
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout.trim().split('\n').sort()).toEqual(['[a] 16', '[b] 16']);
});
