// `@ohos.intl`, on the language's own `Intl`.
import { Appearance } from '../resources/appearance.js';
import { perDevice } from '../../platform/platform-module.js';

export type DateTimeFormat = Intl.DateTimeFormat;
export type NumberFormat = Intl.NumberFormat;
export type Collator = Intl.Collator;
export type PluralRules = Intl.PluralRules;
export type RelativeTimeFormat = Intl.RelativeTimeFormat;
export type Locale = Intl.Locale;
export type { Options as DateTimeOptions, Options as NumberOptions };

type Classes = {
  [Name in (typeof FORMATTERS)[number] | 'Locale']: new (
    locale?: string | string[],
    options?: Options,
  ) => InstanceType<(typeof Intl)[Name]>;
};
type Options = Record<string, unknown>;
type Formatter = new (locales: string[], options: Options) => object;

const FORMATTERS = [
  'DateTimeFormat',
  'NumberFormat',
  'Collator',
  'PluralRules',
  'RelativeTimeFormat',
] as const;

const DATE_PARTS =
  /^(weekday|era|year|month|day|dayPeriod|hour|minute|second|timeZoneName|formatMatcher)$/;

/** A device takes `zh_CN` too, and passes over a tag that it cannot read. */
function tagsIn(locale: unknown): string[] {
  return [locale].flat().flatMap((tag) => {
    try {
      return typeof tag === 'string' ? Intl.getCanonicalLocales(tag.replaceAll('_', '-')) : [];
    } catch {
      return [];
    }
  });
}

/** The options with which `Intl` writes a date as a device does. */
function dateOptions({ hour12, ...given }: Options, isWide: boolean): Options {
  const usualStyle = isWide ? 'medium' : 'short';
  if (hour12 === undefined && Object.keys(given).length === 0) return { dateStyle: usualStyle };
  const hasStyle = Boolean(given.dateStyle ?? given.timeStyle);
  const entries = Object.entries(given)
    .filter(([name]) => !hasStyle || !DATE_PARTS.test(name))
    .map(([name, value]): [string, unknown] => {
      if (value !== 'auto') return [name, value];
      return [name, name.endsWith('Style') ? usualStyle : isWide ? 'long' : 'short'];
    });
  const options = Object.fromEntries(entries);
  // With `hour12`, Node 20 writes midnight as 24:05 or 0:05 am.
  return hour12 === undefined ? options : { ...options, hourCycle: hour12 ? 'h12' : 'h23' };
}

export default perDevice((device) => {
  const localesFor = (locale: unknown): string[] =>
    tagsIn([locale, device.service(Appearance).choice.language].flat());
  const isWide = ['tablet', '2in1', 'tv'].includes(device.identity.type);
  const formatters = FORMATTERS.map((name) => {
    function Formatter(locale?: unknown, given?: Options): object {
      if (name === 'DateTimeFormat' || name === 'NumberFormat') {
        device.hints.report(
          'format-may-differ',
          `intl.${name} uses Node's rules. A device's text can differ in its digits, spaces and hours, so store the value and not the text.`,
        );
      }
      const options = name === 'DateTimeFormat' ? dateOptions({ ...given }, isWide) : { ...given };
      return new (Intl[name] as Formatter)(localesFor(locale), options);
    }
    return [name, Formatter] as const;
  });
  function Locale(locale?: unknown, options?: Intl.LocaleOptions): object {
    return new Intl.Locale(localesFor(locale)[0]!, options);
  }
  return { ...Object.fromEntries(formatters), Locale } as object as Classes;
});
