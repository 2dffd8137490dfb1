import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Deed, UndoStep } from '../../protocol.js';
import { clock, visible } from '../display-text.js';
import { t } from '../language/language.js';
import { Dialog } from './dialog.js';
import { useReport } from './notices.js';
import { callAsking } from './question.js';

interface Props {
  readonly steps: readonly UndoStep[];
  readonly onClose: () => void;
}

/** All that can still be undone, in any order. */
export function UndoDialog({ steps, onClose }: Props): JSX.Element {
  const report = useReport();
  const [chosen, setChosen] = useState(steps[0]?.undo ?? '');
  const run = async (): Promise<void> => {
    await callAsking('undo', { undo: chosen });
    report(Promise.resolve(t('It was undone.')));
  };
  return (
    <Dialog title={t('What to undo')} submit={{ label: t('Undo'), run }} onClose={onClose}>
      {steps.map(({ undo, time, deed }) => (
        <label key={undo} class="option">
          <input
            type="radio"
            name="step"
            checked={undo === chosen}
            onChange={() => setChosen(undo)}
          />
          <span>{describeDeed(deed)}</span>
          <time class="help">{clock(time)}</time>
        </label>
      ))}
    </Dialog>
  );
}

export function describeDeed(deed: Deed): string {
  switch (deed.kind) {
    case 'delete':
      return t('{key} was deleted on {device}.', { key: visible(deed.key), device: deed.device });
    case 'clear':
      return t('All data was cleared.');
    case 'import':
      return t('A dump was imported.');
    case 'undo':
      return t('All data was put back by Undo.');
  }
}
