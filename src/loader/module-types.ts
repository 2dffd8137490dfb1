// What the module cache makes of the descriptors, as types.
type LastWord<S> = S extends `${string}.${infer Rest}` ? LastWord<Rest> : S;
type Listed<D, Field extends string> =
  D extends Record<Field, readonly (infer Item)[]> ? Item : never;
type NameInKit<D, S> = D extends { names: unknown } ? Listed<D, 'names'> : LastWord<S>;
type Made<Api> = Api extends { default: (device: never) => infer Members }
  ? Omit<Members, keyof Api>
  : unknown;

type DefaultExport<D, S> = D extends { api: infer Api }
  ? D extends { isClass: true }
    ? Api[LastWord<S> & keyof Api]
    : Omit<Api, 'default'> & Made<Api>
  : never;

type KitMembers<Table, Kit> = {
  -readonly [
    S in keyof Table as Table[S] extends { kit: Kit } ? NameInKit<Table[S], S> & string : never
  ]: DefaultExport<Table[S], S>;
};

type Meant<Table, S> = {
  [Own in keyof Table]: S extends Own | Listed<Table[Own], 'aliases'> ? Own : never;
}[keyof Table];

type Members<Table, S> = (S extends keyof Table ? DefaultExport<Table[S], S> : unknown) &
  (S extends `@kit.${infer Kit}` ? KitMembers<Table, Kit> : unknown);

type Exports<T> = T extends abstract new (...args: never) => unknown
  ? { default: T }
  : [keyof T] extends [never]
    ? Record<string, unknown>
    : T & { default: T };

export type ExportsIn<Table, S> = Exports<
  Members<Table, [Meant<Table, S>] extends [never] ? S : Meant<Table, S>>
>;
