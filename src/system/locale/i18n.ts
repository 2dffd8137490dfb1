import type { Device } from '../../device/device.js';
import { Appearance, systemLanguage } from '../resources/appearance.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import { timeZone } from './date-time.js';

export function i18nModule(device: Device): object {
  const appearance = device.service(Appearance);
  const tag = systemLanguage(device);
  const locale = (): Intl.Locale => new Intl.Locale(tag.replaceAll('_', '-')).maximize();
  const system = {
    getSystemLanguage(): string {
      const { language, script, baseName } = locale();
      // A device calls its languages `zh-Hans`, `en-Latn-US` and `bo`.
      return language === 'zh' ? `zh-${script}` : language === 'en' ? baseName : language;
    },
    getSystemLocale: () => locale().toString(),
    getSystemRegion: () => locale().region,
    is24HourClock: () =>
      !new Intl.DateTimeFormat(locale(), { hour: 'numeric' }).resolvedOptions().hour12,
  };
  const setAppPreferredLanguage = (language: string): void =>
    appearance.set({ language: language === 'default' ? tag : language });
  const open = (name: string, members: object): object =>
    openNamespace(device, members, [
      { specifier: '@ohos.i18n', path: [name] },
      { specifier: '@kit.LocalizationKit', path: ['i18n', name] },
    ]);
  return {
    ...system,
    System: open('System', {
      ...system,
      setAppPreferredLanguage,
      getAppPreferredLanguage: () => appearance.choice.language,
    }),
    getTimeZone: (id = timeZone()) => open('TimeZone', { getID: () => id }),
  };
}
