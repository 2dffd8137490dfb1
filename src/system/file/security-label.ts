import * as v from 'valibot';
import type { InEveryForm } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import { appPathOf } from './app-path.js';
import { inEveryForm } from './call-forms.js';
import { FileView } from './distributed/file-view.js';
import { FileFailure, invalidArgument } from './file-error.js';
import { DEFAULT_LABEL, Label } from './labels.js';

export type DataLevel = 's0' | 's1' | 's2' | 's3' | 's4';

/** Each has a Sync, a promise and a callback form. */
export interface Operations {
  /** A label can be raised, and never lowered. */
  setSecurityLabel(path: string, type: DataLevel): void;
  /** `s3` for a file that was given none. */
  getSecurityLabel(path: string): string;
}

export default perDevice((device) => {
  const view = (): FileView => device.service(FileView);
  return inEveryForm(device, 'securityLabel', {
    getSecurityLabel: (path) =>
      `s${view().labelOf(appPathOf(device, path, 'read')) ?? DEFAULT_LABEL}`,
    setSecurityLabel(path, type) {
      const label = typeof type === 'string' && /^s\d$/.test(type) && Number(type[1]);
      if (!v.is(Label, label)) throw invalidArgument('one of s0, s1, s2, s3 and s4', type);
      const appPath = appPathOf(device, path, 'write');
      const present = view().labelOf(appPath) ?? 0;
      if (label < present)
        throw new FileFailure('EINVAL', `its label s${present} cannot be lowered`);
      view().setLabel(appPath, label);
    },
  }) as InEveryForm<Operations>;
});
