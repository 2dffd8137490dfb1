/** An enum whose every member is its own name. Looks are data, so that is all they need. */
export function namedEnum(): object {
  const get = (plain: object, name: string | symbol): unknown =>
    typeof name === 'string' && /^[A-Z]/.test(name) ? name : Reflect.get(plain, name);
  return new Proxy({}, { get });
}

type WordsOf<Text> = Text extends `${infer Word} ${infer Rest}`
  ? Word | WordsOf<Rest>
  : Text & string;

export function numberedEnum<const Members extends string>(
  members: Members,
): Record<WordsOf<Members>, number> {
  return Object.fromEntries(members.split(' ').map((name, index) => [name, index])) as Record<
    WordsOf<Members>,
    number
  >;
}
