import { createContext, Fragment, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { t } from '../language/language.js';

const HUES = 6;

/** In the order that gives each device its colour. */
export const DeviceNames = createContext<readonly string[]>([]);

export function useHue(name: string): number | undefined {
  const index = useContext(DeviceNames).indexOf(name);
  return index === -1 ? undefined : index % HUES;
}

export function DeviceName({ name }: { name: string }): JSX.Element {
  return (
    <bdi class="device-name" data-hue={useHue(name)}>
      {name}
    </bdi>
  );
}

export function Names({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <>
      {names.map((name, index) => (
        <Fragment key={index}>
          {index > 0 && (index === names.length - 1 ? t(' and ') : ', ')}
          <DeviceName name={name} />
        </Fragment>
      ))}
    </>
  );
}
