import type { Device } from '../../device/device.js';
import { Appearance } from '../../system/resources/appearance.js';
import { arkUiEnum } from '../globals/enums.js';
import { AppStorage } from './app-storage.js';
import type { Props } from './persistent-storage.js';

/** Copies the device's settings into `AppStorage`. */
export function environment(device: Device): object {
  const names: string[] = [];
  const envProp = (key: string, defaultValue: unknown): boolean => {
    const storage = device.service(AppStorage);
    if (storage.has(key)) return false;
    const { language, dark } = device.service(Appearance).choice;
    const settings = new Map<string, unknown>([
      ['accessibilityEnabled', false],
      ['colorMode', Number(dark)],
      ['fontScale', 1],
      ['fontWeightScale', 1],
      ['languageCode', language.split('-')[0]],
      ['layoutDirection', arkUiEnum('LayoutDirection')!.LTR],
    ]);
    names.push(key);
    return storage.setOrCreate(key, settings.get(key) ?? defaultValue);
  };
  const envProps = (props: Props): void =>
    props.forEach(({ key, defaultValue }) => envProp(key, defaultValue));
  const keys = (): string[] => [...names];
  return { envProp, envProps, keys, EnvProp: envProp, EnvProps: envProps, Keys: keys };
}
