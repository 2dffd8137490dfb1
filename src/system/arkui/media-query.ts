import type { Device } from '../../device/device.js';
import { notifyListener } from '../../platform/calls.js';
import { Appearance } from '../resources/appearance.js';
import { DENSITY, screenSizeOf } from './display.js';
import { perDevice } from '../../platform/platform-module.js';

export type MediaQueryResult = { readonly media: string; readonly matches: boolean };

export interface MediaQueryListener extends MediaQueryResult {
  on(type: 'change', listener: (result: MediaQueryResult) => void): void;
  off(type: 'change', listener?: (result: MediaQueryResult) => void): void;
}

/** A screen never changes its size, so a listener is told once. */
export default perDevice((device) => {
  const matchMediaSync = (media: string): MediaQueryListener => {
    const result = { media, matches: holds(device, String(media)) };
    return {
      ...result,
      on: (_, listener) => notifyListener(device, 'media query', () => listener(result)),
      off: () => undefined,
    };
  };
  return { matchMediaSync };
});

function holds(device: Device, query: string): boolean {
  const { width, height } = screenSizeOf(device);
  const features: Record<string, unknown> = {
    width,
    height,
    orientation: width > height ? 'landscape' : 'portrait',
    type: device.identity.type,
    'dark-mode': String(device.service(Appearance).choice.dark),
    'round-screen': 'false',
  };
  const valueOf = (term: string): unknown => {
    const [, number, unit] = /^([\d.]+)(vp|px)?$/.exec(term) ?? [];
    if (number) return Number(number) / (unit === 'vp' ? 1 : DENSITY);
    return features[term.replace(/^(min-|max-)?(device-)?/, '')] ?? term;
  };
  // Such as `min-width: 600vp` or `320vp <= width < 600vp`.
  const isMet = (condition: string): boolean => {
    const parts = condition.trim().split(/\s*(<=|>=|<|>|:)\s*/);
    return parts.every((sign, index) => {
      if (index % 2 === 0) return true;
      const [left, right] = [valueOf(parts[index - 1]!), valueOf(parts[index + 1]!)] as [
        number,
        number,
      ];
      const test =
        sign === ':' ? ({ min: '>=', max: '<=' }[condition.trim().slice(0, 3)] ?? '=') : sign;
      return (
        test.includes(left === right ? '=' : left < right ? '<' : '>') &&
        (test !== '=' || left === right)
      );
    });
  };
  return query.split(/,|\bor\b/).some((alternative) => {
    const conditions = [...alternative.matchAll(/\(([^()]*)\)/g)];
    return conditions.every(([, condition]) => isMet(condition!)) !== /^\s*not\b/.test(alternative);
  });
}
