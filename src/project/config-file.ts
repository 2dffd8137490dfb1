import { isRecord, isString } from '../base/guards.js';
import { shortPath } from './load-error.js';
import { readJson5IfPresent, readSource } from './source.js';

/** A part of a JSON5 file. What is absent or of another type reads as empty. */
export class Config {
  private constructor(
    readonly file: string,
    readonly value: unknown,
  ) {}

  static read(file: string): Config {
    return new Config(file, readJson5IfPresent(file));
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  at(name: string): Config {
    const { value } = this;
    return new Config(
      this.file,
      isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined,
    );
  }

  /** The first of these fields that holds some text. Several names serve a field that was renamed. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.at(name).value).find(isText);
  }

  list(name: string): Config[] {
    const { value } = this.at(name);
    return Array.isArray(value) ? value.map((item) => new Config(this.file, item)) : [];
  }

  texts(name: string): string[] {
    return this.list(name)
      .map(({ value }) => value)
      .filter(isText);
  }

  record(name: string): Record<string, unknown> {
    const { value } = this.at(name);
    return isRecord(value) ? value : {};
  }

  /** `file:line` of the first string that is `text`, for a message. */
  placeOf(text: string): string {
    const index = readSource(this.file)
      .split('\n')
      .findIndex((line) => line.includes(`"${text}"`) || line.includes(`'${text}'`));
    return shortPath(this.file) + (index < 0 ? '' : `:${index + 1}`);
  }
}

/** Among products or targets, the one that DevEco builds unless told otherwise. */
export function defaultEntry(entries: readonly Config[]): Config | undefined {
  return entries.find((entry) => entry.text('name') === 'default') ?? entries[0];
}

function isText(value: unknown): value is string {
  return isString(value) && value !== '';
}
