import type { JSX } from 'preact';
import type { DeviceSummary, Source } from '../../protocol.js';
import { labelOf, MODULE_NAMES } from '../display-text.js';
import { t } from '../language/language.js';
import { Icon } from './icon.js';

interface Props {
  readonly device: DeviceSummary;
  readonly sources: readonly Source[];
  readonly chosen: string | undefined;
  readonly onChoose: (id: string) => void;
}

export function StoreChips({
  device: { name, peer },
  sources,
  chosen,
  onChoose,
}: Props): JSX.Element {
  const own = sources.filter(({ copies }) => !peer && copies.some((copy) => copy.device === name));
  return (
    <div class="stores">
      {own.map((source) => (
        <button
          key={source.id}
          class="chip"
          aria-pressed={source.id === chosen}
          title={`${t(MODULE_NAMES[source.module])} · ${source.bundleName}`}
          onClick={() => onChoose(source.id)}
        >
          <Icon name={source.module} />
          <span>{labelOf(source, sources)}</span>
        </button>
      ))}
      {own.length === 0 && <p>{peer ? t('A peer in another process') : t('No stores')}</p>}
    </div>
  );
}
