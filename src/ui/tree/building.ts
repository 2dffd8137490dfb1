// Where UI statements put what they make.
import { untracked } from '../state/tracking.js';
import type { Element, Scope } from './element.js';

/** The parent of what is being built. Undefined while values are worked out, and in handlers. */
let parent: Element | undefined;
/** The structs that the current `build()` has made. Each is built when that one has ended. */
let waiting: (() => void)[] | undefined;

function withParent<T>(next: Element | undefined, run: () => T): T {
  const outer = parent;
  parent = next;
  try {
    return run();
  } finally {
    parent = outer;
  }
}

/** Far deeper than a real page, and not so deep that the call stack runs out. */
const MAX_DEPTH = 250;
/** Once something nests without end, the rest of this turn builds nothing: its siblings would too. */
let endless: Error | undefined;

export function nextChild(place: string): Element {
  if (!parent) throw new Error(`${place}: a component can be made only in build() or a @Builder.`);
  if (!endless && parent.depth > MAX_DEPTH) {
    endless = new Error(`${place}: a struct or a builder holds itself without end.`);
    void Promise.resolve().then(() => (endless = undefined));
  }
  if (endless) throw endless;
  return parent.append(place);
}

/** Works out a value. A builder that is called for it builds nothing, and returns its body. */
export function evaluate<T>(run: () => T): T {
  return withParent(undefined, run);
}

/** Runs the rest of the current statement as `evaluate` would. */
export function stopBuilding(): void {
  parent = undefined;
}

/** Runs `run` with `element` as the parent of its statements, leaving tracking as it is. */
export function under<T>(element: Element, run: () => T): T {
  return withParent(element, run);
}

/** The call of a `@Builder`. */
export function builder(body: () => void): (() => void) | undefined {
  if (!parent) return body;
  untracked(body);
  return undefined;
}

/** Runs statements whose `this` is `owner`, wherever on the screen they go. */
export function asOwner(owner: object, storage: Scope['storage'], body: () => void): void {
  if (!parent || parent.scope.owner === owner) return body();
  const slot = parent.append();
  slot.scope = { ...slot.scope, owner, storage };
  withParent(slot, body);
}

/** Adds to `element` what a block, a builder, or the delayed call of a builder makes. */
export function buildInto(element: Element, content: unknown, ...args: unknown[]): void {
  if (typeof content !== 'function') return;
  asOneBuild(() => under(element, () => element.run(content, element.scope.owner, args)));
}

/** Runs `build`, and then builds the structs that it made. */
export function asOneBuild(build: () => void): void {
  if (waiting) return build();
  const structs: (() => void)[] = (waiting = []);
  try {
    build();
  } finally {
    waiting = undefined;
  }
  for (const buildStruct of structs) asOneBuild(buildStruct);
}

export function afterThisBuild(buildStruct: () => void): void {
  asOneBuild(() => waiting!.push(buildStruct));
}
