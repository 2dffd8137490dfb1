import type { JSX } from 'preact';
import type { Overview, Source } from '../../protocol.js';
import { labelOf, MODULE_NAMES, visible } from '../format.js';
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
      <section class="data panel" aria-label="Data">
        <Empty icon="kv" title="No stores yet">
          A store appears here as soon as an app in this process calls <code>getKVStore()</code> or{' '}
          <code>getRdbStore()</code>, or puts something in its preferences.
        </Empty>
      </section>
    );
  }
  const groups = Object.entries(MODULE_NAMES)
    .map(([module, label]) => ({ label, own: sources.filter((other) => other.module === module) }))
    .filter(({ own }) => own.length > 0);
  return (
    <section class="data panel" aria-label="Data">
      <header>
        <Icon name={source.module} />
        <select
          aria-label="Store"
          value={source.id}
          onChange={(event) => onChoose(event.currentTarget.value)}
        >
          {groups.map(({ label, own }) => (
            <optgroup key={label} label={label}>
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
        <EntriesView key={source.id} source={source} />
      )}
    </section>
  );
}

function describe({ module, perDevice }: Source): string {
  if (module === 'preferences') return 'Preferences, which do not sync · read-only';
  if (module === 'relationalStore') return 'Relational database · read-only';
  return perDevice ? 'Device store: each device writes rows of its own' : 'Single-version KV store';
}
