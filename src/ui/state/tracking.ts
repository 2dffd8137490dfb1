// Who has read what, so that a change reaches them and no one else.

let current: Reader | undefined;

/** A UI statement, a `@Computed` value, a monitor or a saver: it runs again when its state changes. */
export class Reader {
  #atoms: Atom[] = [];
  /** Whether it has read a V1 variable of a struct other than its own, which it cannot follow. */
  hasReadForeign = false;

  /** `owner` is the struct that a UI statement belongs to. */
  constructor(
    readonly onStale: () => void,
    readonly owner?: object,
  ) {}

  run<T>(read: () => T): T {
    this.#forget(({ isV1 }) => !isV1);
    return readAs(this, read);
  }

  stop(): void {
    this.#forget(() => true);
  }

  follow(atom: Atom): void {
    if (atom.readers.has(this)) return;
    atom.readers.add(this);
    this.#atoms.push(atom);
  }

  #forget(isOver: (atom: Atom) => boolean): void {
    if (this.#atoms.length === 0) return;
    for (const atom of this.#atoms) if (isOver(atom)) atom.readers.delete(this);
    this.#atoms = this.#atoms.filter(({ readers }) => readers.has(this));
  }
}

function readAs<T>(reader: Reader | undefined, read: () => T): T {
  const outer = current;
  current = reader;
  try {
    return read();
  } finally {
    current = outer;
  }
}

export function untracked<T>(run: () => T): T {
  return readAs(undefined, run);
}

export function currentReader(): Reader | undefined {
  return current;
}

/** Something that can be read and can change. It holds no value. */
export class Atom {
  readonly readers = new Set<Reader>();

  /** V1 remembers a reader for good, and tells it of its own writes too. V2 does neither. */
  constructor(readonly isV1 = false) {}

  read(): void {
    current?.follow(this);
  }

  changed(): void {
    if (this.readers.size === 0) return;
    for (const reader of [...this.readers]) if (this.isV1 || reader !== current) reader.onStale();
  }
}

/** One atom for each key, made when the key is first read. */
export class Atoms {
  readonly #byKey = new Map<unknown, Atom>();

  constructor(private readonly isV1 = false) {}

  read(key: unknown): void {
    if (!current) return;
    if (!this.#byKey.has(key)) this.#byKey.set(key, new Atom(this.isV1));
    this.#byKey.get(key)!.read();
  }

  changed(key: unknown): void {
    this.#byKey.get(key)?.changed();
  }
}
