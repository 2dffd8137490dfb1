import { errorMessage } from '../../../base/errors.js';
import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { notifyListener, syncCall } from '../../../platform/calls.js';
import { platformError } from '../../../platform/platform-error.js';
import { AppErrors } from '../../../device/app-errors.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { Copier } from '../taskpool/copier.js';
import type * as api from './api.js';
import { workerFile } from './worker-file.js';
import { perDevice } from '../../../platform/platform-module.js';
import { upperLayersOf } from '../../upper-layers.js';

export * from './api.js';

/** A worker's file, as the loader runs it. */
export interface Thread {
  readonly loaded: Promise<unknown>;
  stop(): void;
}

const UNEMULATED = `on once off addEventListener removeEventListener removeAllListener dispatchEvent
  registerGlobalCallObject unregisterGlobalCallObject callGlobalCallObjectMethod`.split(/\s+/);

export default perDevice<object>((device) => {
  class ThreadWorker {
    constructor(scriptURL: string, options?: { name?: string }) {
      const file = syncCall(device, () => workerFile(device, scriptURL));
      connect(device, this as object as api.ThreadWorker, options?.name ?? '', (port) =>
        upperLayersOf(device).startThread(device, file, port),
      );
    }
  }
  return { ThreadWorker, workerPort: undefined };
});

function connect(
  device: Device,
  host: api.ThreadWorker,
  name: string,
  start: (port: api.WorkerPort) => Thread,
): void {
  let isRunning = true;
  const port = { name } as api.WorkerPort;

  // In order, and only once the worker's file has set its handlers.
  const later = (event: string, call: () => unknown): void =>
    void ready.then(() => device.stopped || notifyListener(device, event, call));

  const receive = async (to: api.Port, data: unknown): Promise<void> => {
    try {
      await to.onmessage?.({ type: 'message', data });
    } catch (error) {
      const onError = to === port && (host.onAllErrors ?? host.onerror);
      if (!onError) throw error;
      onError({ message: errorMessage(error), error });
    }
  };

  const senderTo =
    (to: api.Port): api.Port['postMessage'] =>
    (message, transfer) =>
      syncCall(device, () => {
        if (!isRunning) {
          const hint = 'postMessage was called after terminate() or close() had ended the worker.';
          throw platformError(10200004, 'The Worker instance is not running.', {
            id: 'worker-ended',
            hint,
          });
        }
        const moved: unknown =
          isRecord(transfer) && 'transfer' in transfer ? transfer.transfer : transfer;
        const copier = new Copier((buffer) => Array.isArray(moved) && moved.includes(buffer));
        const [data] = copier.copyAll([message], "postMessage's argument");
        later("worker's message", () => receive(to, data));
      });

  const end = (): void => {
    if (!isRunning) return;
    isRunning = false;
    later("worker's exit", () => (thread.stop(), host.onexit?.(0)));
  };

  for (const [from, to] of [
    [host, port],
    [port, host],
  ] as const) {
    addPlaceholders(
      device,
      from,
      { specifier: '@ohos.worker', path: ['ThreadWorker'] },
      UNEMULATED,
    );
    from.postMessage = from.postMessageWithSharedSendable = senderTo(to);
  }
  host.terminate = port.close = end;
  const thread = start(port);
  const ready = thread.loaded.catch(
    (error: unknown) => device.stopped || device.service(AppErrors).report(error),
  );
}
