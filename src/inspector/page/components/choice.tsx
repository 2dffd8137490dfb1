import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface Props<T extends string> {
  readonly label: string;
  readonly options: readonly T[];
  readonly value: T;
  readonly nameOf?: (option: T) => string;
  readonly onChange: (value: T) => void;
}

/** Radio buttons that look like one control. */
export function Choice<T extends string>({
  label,
  options,
  value,
  nameOf = String,
  onChange,
}: Props<T>): JSX.Element {
  const name = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {nameOf(option)}
        </label>
      ))}
    </div>
  );
}
