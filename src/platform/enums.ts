// The platform's enums are many, so they are written as text: `Axis: Vertical Horizontal; Edge: …`.

export type Enum = Readonly<Record<string, number | string>>;

/**
 * A member counts on from the one before it, unless it has a value: `Top=4`, `Red=#ffff0000`,
 * `Fast='2` for a text of digits, or `Auto=` for its own name.
 */
export function enumOf(members: string): Enum {
  const values: Record<string, number | string> = {};
  let next = 0;
  for (const [, name, given] of members.matchAll(/(\w+)(?:=(\S*))?/g)) {
    const isText = given !== undefined && !/^-?\d+$/.test(given);
    values[name!] = isText ? given.replace(/^'/, '') || name! : Number(given ?? next);
    next = Number(values[name!]) + 1;
  }
  return values;
}

/** The entries of such a text, by name. */
export function tableOf(text: string): Map<string, string> {
  return new Map(Array.from(text.matchAll(/(\w+):([^;]*);/g), ([, name, rest]) => [name!, rest!]));
}

type WordsOf<Text> = Text extends `${infer Word} ${infer Rest}`
  ? Word | WordsOf<Rest>
  : Text & string;

/** For a module's own enum, whose members get their types. */
export function numberedEnum<const Members extends string>(
  members: Members,
): Record<WordsOf<Members>, number> {
  return enumOf(members) as Record<WordsOf<Members>, number>;
}
