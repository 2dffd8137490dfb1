import type { Device } from '../device/device.js';

/** The globals of Node.js that a device lacks, by what an app uses in their place. */
const INSTEAD = {
  'Import buffer from @kit.ArkTS.': 'Buffer Blob File',
  'Import util from @kit.ArkTS.': 'TextEncoder TextDecoder atob btoa',
  'Import url from @kit.ArkTS.': 'URL URLSearchParams',
  'Import process from @kit.ArkTS.': 'process',
  'Import http from @kit.NetworkKit.': 'fetch FormData Headers Request Response WebSocket',
  'Use cryptoFramework, or util.generateRandomUUID().': 'crypto Crypto CryptoKey SubtleCrypto',
  'Use setTimeout or a promise.': 'setImmediate clearImmediate queueMicrotask',
  'Use Date.now() or systemDateTime.': 'performance',
  'Use globalThis.': 'global',
  '': `structuredClone navigator AbortController AbortSignal Event EventTarget CustomEvent
    DOMException BroadcastChannel MessageChannel MessagePort ReadableStream WritableStream
    TransformStream CompressionStream DecompressionStream WebAssembly`,
};

const REMEDIES = new Map(
  Object.entries(INSTEAD).flatMap(([remedy, names]) =>
    names.split(/\s+/).map((name) => [name, remedy] as const),
  ),
);

/** `globals`, in which those names are undefined, unless the app or a stand-in supplies them. */
export function withoutNodeGlobals(device: Device, globals: Record<string, unknown>): object {
  const isHidden = (name: string | symbol): name is string =>
    REMEDIES.has(name as string) && (name === 'global' || !Object.hasOwn(globals, name));
  const explain = (name: string): void => {
    const hint = `${name} is a global of Node.js. On a device it is undefined, as it is here.`;
    device.hints.report('node-global', `${hint} ${REMEDIES.get(name)}`.trim());
  };
  const appGlobalThis = new Proxy(globals.globalThis as object, {
    get: (all, name): unknown => {
      if (name === 'globalThis') return appGlobalThis;
      return isHidden(name) ? undefined : Reflect.get(all, name);
    },
    has: (all, name) => !isHidden(name) && name in all,
  });
  const scope = Object.create(globals, { globalThis: { value: appGlobalThis } }) as object;
  for (const name of REMEDIES.keys()) {
    Object.defineProperty(scope, name, {
      get: () => (isHidden(name) ? explain(name) : globals[name]),
      set: (value: unknown) => void (globals[name] = value),
    });
  }
  return scope;
}
