import type { Device } from '../../device/device.js';

/** Answers an app's HTTP requests. The standard `fetch` is one. */
export type Fetch = (url: string, init: RequestInit) => Response | Promise<Response>;

declare module '../../device/host.js' {
  interface HostSettings {
    readonly fetch?: Fetch;
  }
}

/** Calls `listener` when the device goes offline or online. Returns the function that ends that. */
export function whenSwitched({ host, name }: Device, listener: () => void): () => void {
  return host.events.listen((event) => {
    if (event.type === 'device' && event.device === name && event.state.endsWith('line'))
      listener();
  });
}
