import type { JSX } from 'preact';
import type { Source } from '../../protocol.js';

interface Props {
  readonly label: string;
  readonly source: Source;
  readonly value: string;
  readonly onChange: (device: string) => void;
}

/** Chooses among the devices that have a source. */
export function DeviceSelect({ label, source, value, onChange }: Props): JSX.Element {
  return (
    <label class="field">
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {source.copies.map(({ device }) => (
          <option key={device} value={device}>
            {device}
          </option>
        ))}
      </select>
    </label>
  );
}
