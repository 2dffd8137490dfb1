/** What an importer needs of a module, wherever that came from. */
export interface Dependency {
  readonly namespace: Record<string, unknown>;
  /** Whether every name is an export: the platform has a stand-in for whatever it lacks. */
  readonly open: boolean;
  /** The exports that can be listed. `seen` ends a cycle of re-exports. */
  names(seen?: Set<Dependency>): string[];
  /** The getter of an export; undefined if there is none, as for the name of a type. */
  find(name: string, seen?: Set<string>): (() => unknown) | undefined;
}

/** A module that is already an object: a JSON file, a Node.js module or a platform module. */
export class ReadyModule implements Dependency {
  constructor(
    readonly namespace: Record<string, unknown>,
    readonly open = false,
  ) {}

  names(): string[] {
    return Object.keys(this.namespace);
  }

  find(name: string): (() => unknown) | undefined {
    const { namespace } = this;
    if (this.open || name in namespace) return () => namespace[name];
    // Node.js cannot see every export of a CommonJS package.
    const whole = Object(namespace.default) as Record<string, unknown>;
    return Object.hasOwn(whole, name) ? () => whole[name] : undefined;
  }
}
