// What UiTest needs of `device.screen`, which lies above this layer.

export interface TestedNode {
  readonly type: string;
  readonly id: string | undefined;
  readonly text: string | undefined;
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly TestedNode[];
  readonly handle: number;
}

export interface TestedScreen {
  tree(): TestedNode;
  tap(target: { handle: number }): Promise<void>;
  doubleTap(target: { handle: number }): Promise<void>;
  longPress(target: { handle: number }): Promise<void>;
  type(target: { handle: number }, text: string): Promise<void>;
  back(): Promise<void>;
}

/** A node and all within it, in the order in which they are declared. */
export function nodesFrom(node: TestedNode): TestedNode[] {
  return [node, ...node.children.flatMap(nodesFrom)];
}
