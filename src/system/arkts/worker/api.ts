import type { Untyped } from '../../stand-ins/placeholder.js';

/** What a worker and its host each hold. */
export interface Port {
  onmessage?: (event: { readonly type: string; readonly data: Untyped }) => unknown;
  /** Sends a copy. Only the buffers in `transfer` are taken from the sender. */
  postMessage(message: unknown, transfer?: ArrayBuffer[] | { transfer?: object[] }): void;
  postMessageWithSharedSendable: Port['postMessage'];
  [other: string]: Untyped;
}

export interface ThreadWorker extends Port {
  onerror?: (event: { readonly message: string; readonly error: unknown }) => void;
  onAllErrors?: ThreadWorker['onerror'];
  onexit?: (code: number) => void;
  terminate(): void;
}

export interface WorkerPort extends Port {
  readonly name: string;
  close(): void;
}

/** Runs a file of the project, such as `entry/ets/workers/Worker.ets`, with modules of its own. */
export declare const ThreadWorker: new (
  scriptURL: string,
  options?: { name?: string },
) => ThreadWorker;

/** Undefined outside a worker. */
export declare const workerPort: WorkerPort;
