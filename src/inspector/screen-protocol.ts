// What the page and the server say to each other about screens.
import type { Area, DrawingCall } from '../ui/screen-node.js';

/** A node whose children are named by their handles, so that it can travel alone. */
export interface SentNode {
  readonly handle: number;
  readonly type: string;
  readonly text?: string;
  /** An image that may be shown has become `{ image, served }`, where `served` names it in /image/. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly number[];
  readonly drawing?: readonly DrawingCall[];
}

export interface ScreenPosition {
  readonly run: string;
  readonly version: number;
}

export interface ScreenChange {
  readonly device: string;
  /** In vp. */
  readonly size: readonly [width: number, height: number];
  /** Undefined while the app shows no page. */
  readonly root?: number;
  /** Those that are new or have changed. */
  readonly nodes: readonly SentNode[];
  /** Whether the ability in front may be continued on another device. */
  readonly continuable: boolean;
  /** The device's own setting. */
  readonly darkMode: boolean;
  /** The mode that the app is in, which it may have chosen itself. */
  readonly isDark: boolean;
  /** What the app last threw, or why it does not compile. */
  readonly failure?: string;
}

export interface ScreensUpdate {
  readonly position: ScreenPosition;
  /** One for each device that has a screen. */
  readonly screens: readonly ScreenChange[];
}

export const ACTIONS = [
  'tap',
  'type',
  'submit',
  /** A slider's thumb is on its way. `type` lets it go. */
  'slide',
  'pick',
  /** By the Tab key. With no handle, the focus has left the screen. */
  'focus',
  /** A list has been scrolled to an end. */
  'scroll',
  'down',
  'move',
  'hold',
  'up',
  'cancel',
  /** No further tap has followed in time for a double tap. */
  'pause',
  'back',
  'dismiss',
  'dismissFailure',
] as const;

export interface ScreenAction {
  readonly action: (typeof ACTIONS)[number];
  readonly handle?: number;
  readonly text?: string;
  /** In vp, from the screen's top left corner. */
  readonly points?: readonly (readonly [x: number, y: number])[];
  /** Where the node is now, and then each node around it. */
  readonly areas?: readonly Area[];
  /** How long the finger has been down. */
  readonly ms?: number;
  /** The option that is picked in each column. */
  readonly indexes?: readonly number[];
  /** The way that a finger would have gone to scroll so. */
  readonly direction?: 'left' | 'right' | 'up' | 'down';
}
