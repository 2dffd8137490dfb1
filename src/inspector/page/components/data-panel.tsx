import type { JSX } from 'preact';
import type { Overview, Source } from '../../protocol.js';
import { labelOf, MODULE_NAMES, visible } from '../display-text.js';
import { rich, t } from '../language/language.js';
import { DatabaseView } from './database-view.js';
import { Empty } from './empty.js';
import { EntriesView } from './entries-view.js';
import { Icon } from './icon.js';

interface Props {
  readonly overview: Overview;
  readonly source: Source | undefined;
  readonly device: string;
  readonly onChoose: (id: string) => void;
  readonly onChooseDevice: (name: string) => void;
}

export function DataPanel(props: Props): JSX.Element {
  const { source, device, onChoose, onChooseDevice } = props;
  const { sources } = props.overview;
  if (!source) {
    return (
      <section class="data panel" aria-label={t('Data')}>
        <Empty icon="kv" title={t('No stores yet')}>
          {rich(
            'A store appears here as soon as an app in this process calls {kv} or {rdb}, or puts something in its preferences.',
            { kv: <code>getKVStore()</code>, rdb: <code>getRdbStore()</code> },
          )}
        </Empty>
      </section>
    );
  }
  const groups = Object.entries(MODULE_NAMES)
    .map(([module, label]) => ({ label, own: sources.filter((other) => other.module === module) }))
    .filter(({ own }) => own.length > 0);
  return (
    <section class="data panel" aria-label={t('Data')}>
      <header>
        <Icon name={source.module} />
        <select
          aria-label={t('Store')}
          value={source.id}
          onChange={(event) => onChoose(event.currentTarget.value)}
        >
          {groups.map(({ label, own }) => (
            <optgroup key={label} label={t(label)}>
              {own.map((other) => (
                <option key={other.id} value={other.id}>
                  {labelOf(other, sources)}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
        <p title={source.place}>
          {describe(source)} · {visible(source.bundleName)}
        </p>
      </header>
      {source.module === 'relationalStore' ? (
        <DatabaseView
          key={source.id}
          source={source}
          wanted={device}
          onChooseDevice={onChooseDevice}
        />
      ) : (
        <EntriesView key={source.id} overview={props.overview} source={source} />
      )}
    </section>
  );
}

function describe({ module, perDevice }: Source): string {
  if (module === 'preferences') return t('Preferences, which do not sync');
  if (module === 'dataObject') return t('Session of data objects, read-only');
  if (module === 'relationalStore') return t('Relational database');
  return perDevice
    ? t('Device store: each device writes rows of its own')
    : t('Single-version KV store');
}
