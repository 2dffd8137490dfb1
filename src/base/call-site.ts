// Where in the app something happened. The emulator's own frames would fill an ordinary stack.
import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagePath } from './package-root.js';

/** Enough to get through the emulator's frames and still hold several of the app's. */
const DEPTH = 40;
const FRAME = /^\s+at (?:.*? \(|async )?(.+):(\d+):(\d+)\)?$/;
/** Hypium, and npm's packages other than those written for the platform. */
const TOOLS = /[\\/](@ohos[\\/]hypium[\\/]|node_modules[\\/](?!@ohos[\\/]).*\.[cm]?js(\?.*)?$)/;

let ownFolders: string[] | undefined;

export interface Frame {
  readonly file: string;
  readonly line: number;
  /** `file:line:column`. */
  readonly place: string;
  /** Its line in the stack. */
  readonly text: string;
}

/** The frames of a stack that are in the user's own code, the innermost first. */
export function appFrames(stack: unknown): Frame[] {
  const own = (ownFolders ??= ['dist', 'src'].map((folder) => packagePath(folder) + sep));
  return (typeof stack === 'string' ? stack : '').split('\n').flatMap((text) => {
    const [, name, line, column] = FRAME.exec(text) ?? [];
    if (!name || name.startsWith('node:') || TOOLS.test(name)) return [];
    const file = pathOf(name);
    if (own.some((folder) => file.replaceAll('/', sep).startsWith(folder))) return [];
    return { file, line: Number(line), place: `${file}:${line}:${column}`, text };
  });
}

function pathOf(name: string): string {
  try {
    return name.startsWith('file:') ? fileURLToPath(name) : name;
  } catch {
    return name;
  }
}

/** The code at a frame, such as `12 | await store.get('k');`. */
export function sourceAt({ file, line }: Frame): string | undefined {
  try {
    const lines = readFileSync(file, 'utf8').split(/\r\n?|\n/);
    const text = lines[line - 1]?.trim();
    return text ? `${line} | ${text.slice(0, 200)}` : undefined;
  } catch {
    return undefined;
  }
}

/** The stack at one moment. Making one costs microseconds; reading it costs far more. */
export class CallSite {
  declare readonly stack: string;

  constructor() {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = DEPTH;
    Error.captureStackTrace(this, CallSite);
    Error.stackTraceLimit = limit;
  }

  get frames(): Frame[] {
    return appFrames(this.stack);
  }
}

let resumed: CallSite | undefined;

/** Where the app made the call that is being worked on. */
export const currentSite = (): CallSite => resumed ?? new CallSite();

/** For work that has to wait: when it runs, `currentSite` is what it is now. */
export function atThisSite<T>(work: () => T): () => T {
  const site = currentSite();
  return () => {
    const outer = resumed;
    resumed = site;
    try {
      return work();
    } finally {
      resumed = outer;
    }
  };
}

/** Gives an event a `location` that is not enumerable, and is worked out only if it is read. */
export function withLocation<T extends object>(event: T, site: CallSite | undefined): T {
  return site
    ? Object.defineProperty(event, 'location', { get: () => site.frames[0]?.place })
    : event;
}

/** The app's line that is calling, in short: `pages/Index.ets:12`. */
export function callerPlace(): string | undefined {
  const [frame] = new CallSite().frames;
  return frame && `${frame.file.split(/[\\/]/).slice(-2).join('/')}:${frame.line}`;
}
