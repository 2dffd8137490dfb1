type Namespace = Record<string, unknown>;

type Entries = Readonly<Record<string, () => Promise<Namespace>>>;

let entries = new Map<string, Entries[string]>();

/** An app that imports this package must get the copy that runs it, not one installed beside it. */
export function provideOwnPackage(bySpecifier: Entries): void {
  entries = new Map(Object.entries(bySpecifier));
}

export function importOwnPackage(specifier: string): Promise<Namespace> | undefined {
  return entries.get(specifier)?.();
}
