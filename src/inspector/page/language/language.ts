// The page is written in English, and each phrase is its own key into the Chinese table.
import type { ComponentChildren } from 'preact';
import { CHINESE } from './chinese.js';
import { CHINESE_REMARKS } from './chinese-remarks.js';

export type Language = 'en' | 'zh-CN';
export type Phrase = keyof typeof CHINESE;

let current: Language = preferredLanguage();

export function language(): Language {
  return current;
}

export function chooseLanguage(chosen: Language): void {
  current = chosen;
  localStorage.setItem('language', chosen);
}

/** `{name}` is a gap to fill. `{key|keys}` is chosen by the gap named `count`. */
export function t(phrase: Phrase, gaps: Record<string, string | number> = {}): string {
  return fill(phrase, gaps).join('');
}

/** As `t`, for gaps that hold elements. */
export function rich(phrase: Phrase, gaps: Record<string, ComponentChildren>): ComponentChildren {
  return fill(phrase, gaps);
}

/** The server speaks English. What the table knows of its words is translated, and the rest kept. */
export function told(text: string): string {
  if (current === 'en') return text;
  if (Object.hasOwn(CHINESE, text)) return CHINESE[text as Phrase];
  return CHINESE_REMARKS.reduce((said, [english, chinese]) => said.replace(english, chinese), text);
}

function fill<T>(phrase: Phrase, gaps: Record<string, T>): (T | string)[] {
  const template = current === 'en' ? phrase : CHINESE[phrase];
  return template.split(/\{(.+?)\}/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [one = '', many] = part.split('|');
    if (many !== undefined) return gaps.count === 1 ? one : many;
    const gap = gaps[part] ?? '';
    return typeof gap === 'number' ? gap.toLocaleString('en') : gap;
  });
}

function preferredLanguage(): Language {
  const wishes = [localStorage.getItem('language') ?? '', ...navigator.languages];
  return wishes.find((tag) => /^(zh|en)\b/.test(tag))?.startsWith('zh') ? 'zh-CN' : 'en';
}
