/** How to read one field, and for `holder.name` those two, so that a `@Link` can find its source. */
export type Field = [read: () => unknown, holder?: unknown, name?: string];

const fieldsByObject = new WeakMap<object, Record<string, Field>>();

let latestBuilders: Field[] = [];

/** The builders in the last literal that was made. It is how we see what a skipped call was given. */
export function takeBuilders(): Field[] {
  return latestBuilders.splice(0);
}

/** The one object literal that a struct or a builder is given. Its fields are read on each use. */
export function byReference(fields: Record<string, Field>, builders: string[] = []): object {
  latestBuilders = builders.map((name) => fields[name]!).filter(Boolean);
  const object = {};
  for (const [name, [get]] of Object.entries(fields)) {
    Object.defineProperty(object, name, { get, enumerable: true });
  }
  fieldsByObject.set(object, fields);
  return object;
}

/** The object and the member that a field was written as, through any builders on the way. */
export function originOf(params: unknown, name: string): [holder: unknown, name: string] {
  const [, holder, member] = fieldsByObject.get(params as object)?.[name] ?? [];
  return member === undefined ? [params, name] : originOf(holder, member);
}
