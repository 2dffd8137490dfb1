import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OpenPicker, SavedFile } from '../../protocol.js';
import { call, upload } from '../api.js';
import { list, size, visible } from '../display-text.js';
import { t } from '../language/language.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';
import { useReport } from './notices.js';

const ANY_OF_KIND = { document: undefined, photo: 'image/*,video/*', audio: 'audio/*' };

/** Stands for the system's picker, which an app has opened. */
export function PickerDialog({ picker }: { picker: OpenPicker }): JSX.Element {
  const { id, device, action, kind, limit, suffixes, names } = picker;
  const report = useReport();
  const [files, setFiles] = useState<File[]>([]);
  const run = async (): Promise<void> => {
    if (files.length > limit) throw new Error(t('The app takes at most {limit}.', { limit }));
    for (const file of files) await upload('pickFile', { id }, file);
    await call('pick', { id, accept: true });
  };
  const opens = action === 'open';
  return (
    <Dialog
      title={t(
        opens ? 'The app on {device} asks for a file' : 'The app on {device} wants to save',
        {
          device,
        },
      )}
      submit={{ label: t(opens ? 'Open' : 'Save'), run }}
      // This does nothing to a picker that has been answered.
      onClose={() => report(call('pick', { id, accept: false }))}
    >
      {opens ? (
        <label class="field">
          {t('File')} {visible(suffixes.join(' '))}
          <input
            type="file"
            required
            multiple={limit > 1}
            accept={suffixes.join() || ANY_OF_KIND[kind]}
            onChange={(event) => setFiles([...(event.currentTarget.files ?? [])])}
          />
        </label>
      ) : (
        <p>{list(names.map(visible))}</p>
      )}
      <p class="help">
        {t(opens ? 'The app gets a copy.' : 'What it writes is offered here as a download.')}
      </p>
    </Dialog>
  );
}

/** What the apps have saved through pickers. */
export function SavedFiles({ files }: { files: readonly SavedFile[] }): JSX.Element {
  const report = useReport();
  return (
    <>
      {files.map(({ id, device, name, size: bytes }) => (
        <p key={id} class="saved">
          {t('The app on {device} saved', { device })}
          <a href={`download/${id}${location.search}`} download={name}>
            {visible(name)}
          </a>
          <span class="help">{size(bytes)}</span>
          <button
            class="quiet"
            aria-label={t('Dismiss')}
            onClick={() => report(call('dismissSaved', { id }))}
          >
            <Icon name="close" />
          </button>
        </p>
      ))}
    </>
  );
}
