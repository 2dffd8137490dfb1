// `intl` and `i18n`, on the language's own `Intl`.
import type { Device } from '../../device/device.js';
import { appSettingsOf } from '../app-project.js';
import { Appearance } from '../resources/appearance.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import { timeZone } from './date-time.js';

const FORMATTERS = [
  'DateTimeFormat',
  'NumberFormat',
  'Collator',
  'PluralRules',
  'RelativeTimeFormat',
] as const;

type Formatter = new (locale: string[], options: object) => object;

export function intlModule(device: Device): object {
  const own = (): string => device.service(Appearance).choice.language;
  // A device takes `zh_CN` too, and uses its own language in place of one that it cannot read.
  const tagsIn = (locale: unknown): string[] => [
    ...[locale]
      .flat()
      .map((tag) => String(tag).replaceAll('_', '-'))
      .filter((tag) => /^[a-z]{2,3}(-\w{1,8})*$/i.test(tag)),
    own(),
  ];
  const formatters = FORMATTERS.map((name) => {
    function Formatter(locale?: unknown, options: object = {}): object {
      const given = Object.entries(options).filter(
        ([key, value]) => value !== 'auto' || key === 'numeric',
      );
      return new (Intl[name] as Formatter)(tagsIn(locale), Object.fromEntries(given));
    }
    return [name, Formatter] as const;
  });
  function Locale(locale?: unknown, options?: Intl.LocaleOptions): object {
    return new Intl.Locale(tagsIn(locale)[0]!, options);
  }
  return { ...Object.fromEntries(formatters), Locale };
}

export function i18nModule(device: Device): object {
  const appearance = device.service(Appearance);
  const { language: tag = 'en-US' } = appSettingsOf(device);
  const locale = (): Intl.Locale => new Intl.Locale(tag.replaceAll('_', '-')).maximize();
  const system = {
    getSystemLanguage: () => (locale().language === 'zh' ? `zh-${locale().script}` : tag),
    getSystemLocale: () => locale().toString(),
    getSystemRegion: () => locale().region,
    getAppPreferredLanguage: () => appearance.choice.language,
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
    System: open('System', { ...system, setAppPreferredLanguage }),
    getTimeZone: (id = timeZone()) => open('TimeZone', { getID: () => id }),
  };
}
