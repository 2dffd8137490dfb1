import type { AppRunner } from '../../emulator/app-runner.js';
import type { Emulator } from '../../emulator/emulator.js';
import type { Undoable } from '../protocol.js';
import { Question } from '../refused-request.js';
import type { Undo } from '../undo.js';
import type { Sources } from './sources.js';

/** Changes the data of all devices at once, while the apps are stopped, so that it can be undone. */
export class Replacements {
  constructor(
    private readonly emulator: Emulator,
    private readonly apps: AppRunner,
    private readonly sources: Sources,
    private readonly undo: Undo,
  ) {}

  async run(kind: 'clear' | 'import' | 'undo', replace: () => Promise<unknown>): Promise<Undoable> {
    const after: { writes?: number } = {};
    const offered = await this.apps.replaceData(async () => {
      // Only now, since an app may save on its way out.
      const before = await this.emulator.snapshot();
      // Before the change, so that one which fails halfway can be undone too.
      const step = this.undo.offer({ kind }, async (confirmed) => {
        if (!confirmed && after.writes !== this.sources.writes) throw wouldDiscard();
        await this.run('undo', () => this.emulator.restore(before));
      });
      await replace();
      return step;
    });
    // What the apps wrote as they started again is no work of the user's.
    after.writes = this.sources.writes;
    return offered;
  }
}

function wouldDiscard(): Question {
  return new Question(
    'The data has changed since then.',
    'Undo puts all data back as it was, without the newer changes. That can be undone in turn.',
    'Undo anyway',
  );
}
