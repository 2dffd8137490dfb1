import type { Emulator } from '../emulator/emulator.js';
import type { InspectOptions, Inspector } from '../emulator/inspections.js';
import { Apps } from './apps.js';
import { createHandlers } from './handlers.js';
import { KvEditor } from './data/kv-editor.js';
import { Sources } from './data/sources.js';
import { Feed } from './feed.js';
import { keepAddress, keptAddress, newAddress } from './server/kept-address.js';
import { serve } from './server/server.js';

/** Serves the page for one emulator. Its timeline begins with this call. */
export async function startInspector(
  emulator: Emulator,
  options: InspectOptions,
): Promise<Inspector> {
  const address = options.keepAddress ? keptAddress(emulator.dataDir) : newAddress();
  const ports = options.port === undefined ? [...address.ports, 0] : [options.port];
  const sources = new Sources(emulator);
  const feed = new Feed(emulator, sources);
  const editor = new KvEditor();
  const handlers = createHandlers({ emulator, sources, feed, editor, apps: Apps.of(emulator) });
  const server = await serve({ token: address.token, ports }, handlers).catch((error: unknown) => {
    feed.stop();
    throw error;
  });
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    feed.stop();
    await server.close();
    editor.stop();
  };
  try {
    if (options.keepAddress) keepAddress(emulator.dataDir, address, server.port);
  } catch (error) {
    await close();
    throw error;
  }
  return { url: server.url, close: () => (closing ??= close()) };
}
