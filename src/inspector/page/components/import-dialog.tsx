import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { upload } from '../api.js';
import { visible } from '../display-text.js';
import { t } from '../language/language.js';
import { Dialog } from './dialog.js';
import { useReport } from './notices.js';

const WAYS = [
  [true, 'Replace all data', 'Every device is emptied first, and then holds what the file says.'],
  [false, 'Add to the present data', 'What the file does not name stays as it is.'],
] as const;

export function ImportDialog({ file, onClose }: { file: File; onClose: () => void }): JSX.Element {
  const report = useReport();
  const [replace, setReplace] = useState(true);
  const run = async (): Promise<void> => {
    const { summary, undo } = await upload('import', { replace }, file);
    report(Promise.resolve({ success: summary, undo }));
  };
  return (
    <Dialog
      title={t('Import {name}', { name: visible(file.name) })}
      submit={{ label: t('Import'), run }}
      onClose={onClose}
    >
      {WAYS.map(([replaces, name, help]) => (
        <label key={name} class="option">
          <input
            type="radio"
            name="way"
            checked={replaces === replace}
            onChange={() => setReplace(replaces)}
          />
          <span>
            {t(name)} <small>{t(help)}</small>
          </span>
        </label>
      ))}
      <p class="help">{t('The apps are stopped meanwhile. It can be undone.')}</p>
    </Dialog>
  );
}
