import { printable } from '../../base/text.js';
import type { Module, Source } from '../protocol.js';
import { language, type Phrase, t } from './language/language.js';

export const MODULE_NAMES: Record<Module, Phrase> = {
  kv: 'KV stores',
  preferences: 'Preferences',
  relationalStore: 'Databases',
  dataObject: 'Data objects',
};

/** A user's text on one line, with what would be invisible or reorder its neighbours spelt out. */
export function visible(text: string): string {
  return printable(text.replaceAll('\r', '\\r')).replaceAll('\n', '↵').replaceAll('\t', '⇥');
}

/** As `visible`, for a key or a value, where a space at either end makes it another. */
export function exact(text: string): string {
  const shown = visible(text);
  const start = shown.length - shown.trimStart().length;
  return ('␣'.repeat(start) + shown.trim()).padEnd(shown.length, '␣');
}

export function number(value: number): string {
  return value.toLocaleString('en');
}

export function size(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const kib = bytes / 1024;
  return kib < 1024 ? `${kib.toFixed(1)} KiB` : `${(kib / 1024).toFixed(1)} MiB`;
}

export function duration(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 2 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function clock(time: number): string {
  return new Date(time).toTimeString().slice(0, 8);
}

export function list(names: readonly string[]): string {
  return new Intl.ListFormat(language()).format(names);
}

/** The name, with as much more as it takes to tell the source from its namesakes. */
export function labelOf(source: Source, all: readonly Source[]): string {
  const namesakes = all.filter(
    ({ module, name }) => module === source.module && name === source.name,
  );
  const details = [
    namesakes.some(({ bundleName }) => bundleName !== source.bundleName) && source.bundleName,
    namesakes.some(({ place }) => place !== source.place) && source.place,
    namesakes.some(({ perDevice }) => !perDevice) && source.perDevice && t('device store'),
  ].filter(Boolean);
  return visible(details.length > 0 ? `${source.name} (${details.join(', ')})` : source.name);
}
