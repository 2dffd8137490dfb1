// The system's own resources ship with the SDK, not with a project. These stand in for them,
// chosen by name: close enough to read a screen, and not the device's exact values.

/** A pattern of names, then the light and the dark colour as `#AARRGGBB`. The first match wins. */
const COLOURS: readonly [RegExp, string, string][] = [
  [/transparent/, '#00000000', '#00000000'],
  [/(^|_)on_|contrary|white/, '#FFFFFFFF', '#FFFFFFFF'],
  [/warning/, '#FFE84026', '#FFD94838'],
  [/alert/, '#FFED6F21', '#FFDB6B42'],
  [/confirm|connected/, '#FF64BB5C', '#FF5BA854'],
  [/brand|emphasize|activated|hyperlink/, '#FF0A59F7', '#FF317AF7'],
  [/mask|divider|separator/, '#33000000', '#33FFFFFF'],
  [/sub_background|background_(secondary|tertiary|gray)|normal/, '#FFF1F3F5', '#FF202224'],
  [/background|_bg/, '#FFFFFFFF', '#FF000000'],
  [/secondary/, '#99000000', '#99FFFFFF'],
  [/tertiary|fourth|hint/, '#66000000', '#66FFFFFF'],
  [/./, '#E5000000', '#E5FFFFFF'],
];

export function systemValue(kind: string, name: string, dark: boolean): unknown {
  if (kind === 'color') return COLOURS.find(([names]) => names.test(name))?.[dark ? 2 : 1];
  if (kind === 'float' || kind === 'integer') return systemSize(name);
  return name;
}

function systemSize(name: string): string {
  if (/alpha/.test(name)) return '0.6';
  const level = /level(\d+)$/.exec(name)?.[1];
  if (level) return `${2 * Number(level)}vp`;
  if (/headline|^title|^display/i.test(name)) return '20fp';
  return /text_size|^(subtitle|body|caption)/i.test(name) ? '14fp' : '12vp';
}
