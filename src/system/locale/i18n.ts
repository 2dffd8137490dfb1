import { Appearance, systemLanguage, timeZone } from '../resources/appearance.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import { perDevice } from '../../platform/platform-module.js';

export type TimeZone = { getID(): string };

export default perDevice((device) => {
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
    getSystemRegion: () => locale().region!,
    is24HourClock: () =>
      !new Intl.DateTimeFormat(locale(), { hour: 'numeric' }).resolvedOptions().hour12,
  };
  const setAppPreferredLanguage = (language: string): void =>
    appearance.set({ language: language === 'default' ? tag : language });
  const open = <T extends object>(name: string, members: T): T =>
    openNamespace(device, members, [
      { specifier: '@ohos.i18n', path: [name] },
      { specifier: '@kit.LocalizationKit', path: ['i18n', name] },
    ]) as T;
  return {
    ...system,
    System: open('System', {
      ...system,
      setAppPreferredLanguage,
      getAppPreferredLanguage: () => appearance.choice.language,
    }),
    getTimeZone: (id = timeZone()): TimeZone => open('TimeZone', { getID: () => id }),
  };
});
