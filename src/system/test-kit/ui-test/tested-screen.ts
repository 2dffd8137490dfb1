// UiTest drives `device.screen`, which lies above this layer, so an entry point hands it down.
import type { Device } from '../../../device/device.js';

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
  longPress(target: { handle: number }): Promise<void>;
  type(target: { handle: number }, text: string): Promise<void>;
  back(): Promise<void>;
}

let provided: ((device: Device) => TestedScreen) | undefined;

export function provideScreens(screenOf: (device: Device) => TestedScreen): void {
  provided = screenOf;
}

export function screenOf(device: Device): TestedScreen {
  if (!provided)
    throw new Error('UiTest needs an emulator with a project, as under "arkdata test".');
  return provided(device);
}

/** A node and all within it, in the order in which they are declared. */
export function nodesFrom(node: TestedNode): TestedNode[] {
  return [node, ...node.children.flatMap(nodesFrom)];
}
