/** One call on a canvas, such as `['lineTo', 20, 30]`, or one assignment: `['lineWidth', 4]`. */
export type DrawingCall = [name: string, ...args: unknown[]];

/** What `$r('app.media.add')` or `$rawfile('add.png')` becomes in a node's attributes. */
export interface ScreenImage {
  /** The media's name, or the raw file's path. */
  readonly image: string;
  /** The file in the project. A resource of the system has none. */
  readonly file?: string;
}

/** Where a node is drawn, in vp on the screen. Its size is the one before `scale`. */
export interface Area {
  readonly handle: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** One component on a screen, as plain data. */
export interface ScreenNode {
  /** A built-in component, such as `Text`; or `Screen`, `Dialog`, `Sheet`, `Menu` or `Toast`. */
  readonly type: string;
  /** The value of `.id()` or `.key()`. */
  readonly id: string | undefined;
  /** The text that this node itself shows: a label, or what a field holds. */
  readonly text: string | undefined;
  /**
   * Each attribute's argument, or a list if it has several. Resources are resolved, a member of an
   * enum is its name, and a handler is `true`. The component's own options are here too.
   */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly ScreenNode[];
  /** A canvas's calls since it was last cleared whole. */
  readonly drawing?: readonly DrawingCall[];
  /** @internal The same for as long as the component lives. It is not enumerable. */
  readonly handle: number;
}
