import { explore } from '../../src/index.js';
import { tempDir } from '../support/temp.js';
import { writeApp } from './apps/project.js';

/** Searches in ever more runs, which unlike a time gives the same on every machine. */
export async function untilFound(options, kind) {
  for (let runs = 20; ; runs *= 3) {
    const report = await explore({ ...options, runs, jobs: 1, out: tempDir() });
    if (runs > 1000 || report.findings.some((finding) => finding.kind === kind)) return report;
  }
}

/** An app whose page has a button that stores something, and then `more`. */
export function appWith(more, members = '') {
  return writeApp(
    tempDir(),
    `import { preferences } from '@kit.ArkData';
@Entry @Component struct Index {
  settings = preferences.getPreferencesSync(getContext(this), { name: 'settings' });
  @State count: number = this.settings.getSync('count', 0) as number;
  ${members}
  build() { Column() {
    Text('Count ' + this.count)
    Button('More').onClick(() => { this.settings.putSync('count', ++this.count); this.settings.flush(); })
    ${more}
  } }
}`,
  );
}
