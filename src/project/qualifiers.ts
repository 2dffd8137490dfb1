/** What chooses among folders such as `resources/zh_CN` and `resources/dark`. */
export interface ResourceChoice {
  /** Such as `en-US` or `zh-Hans-CN`. */
  readonly language: string;
  readonly deviceType: string;
  readonly dark: boolean;
}

const DEVICE_TYPES = ['phone', 'tablet', 'car', 'tv', 'wearable', '2in1'];

/**
 * How well a resource folder suits a device: the higher the better, and undefined if it is for
 * other devices. The language counts most, then orientation, device type and colour mode.
 */
export function suitability(folderName: string, choice: ResourceChoice): number | undefined {
  if (folderName === 'base') return 0;
  let total = 0;
  for (const qualifier of folderName.split('-')) {
    const weight = weightOf(qualifier, choice);
    if (weight === undefined) return undefined;
    total += weight;
  }
  return total;
}

function weightOf(qualifier: string, choice: ResourceChoice): number | undefined {
  if (/^(s|m|x{0,3}l)dpi$/.test(qualifier)) return qualifier === 'xxldpi' ? 2 : 1;
  if (qualifier === (choice.dark ? 'dark' : 'light')) return 4;
  if (DEVICE_TYPES.includes(qualifier)) return qualifier === choice.deviceType ? 8 : undefined;
  if (qualifier === 'vertical') return 16;
  const [language, ...details] = qualifier.split('_');
  const [wanted, ...wantedDetails] = choice.language.split(/[-_]/);
  if (language !== wanted) return undefined;
  // Another region's text is better than another language's.
  return details.reduce((sum, part) => sum + (wantedDetails.includes(part) ? 32 : -32), 128);
}
