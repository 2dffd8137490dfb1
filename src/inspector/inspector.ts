import { loadBrowsers } from '../data/kinds.js';
import { AppRunner } from '../emulator/app-runner.js';
import type { Emulator } from '../emulator/emulator.js';
import type { InspectOptions, Inspector } from '../emulator/inspections.js';
import { createHandlers, createUploads } from './handlers.js';
import { Sources } from './data/sources.js';
import { Replacements } from './data/replacements.js';
import { Feed } from './feed.js';
import { Pickers } from './pickers.js';
import { Images } from './screens/images.js';
import { Screens } from './screens/screens.js';
import { keepAddress, keptAddress, newAddress } from './server/kept-address.js';
import { type Routes, serve } from './server/server.js';
import { Undo } from './undo.js';

/** Serves the page for one emulator. Its timeline begins with this call. */
export async function startInspector(
  emulator: Emulator,
  options: InspectOptions,
  address = options.keepAddress ? keptAddress(emulator.dataDir) : newAddress(),
): Promise<Inspector> {
  const ports = options.port === undefined ? [...address.ports, 0] : [options.port];
  const browsers = await loadBrowsers();
  const sources = new Sources(emulator, browsers);
  const undo = new Undo(() => feed.stir());
  const pickers = new Pickers(emulator.host, () => feed.stir());
  const feed: Feed = new Feed(emulator, sources, () => ({
    undoable: undo.list(),
    pickers: pickers.open(),
    saved: pickers.saved(),
  }));
  const apps = AppRunner.of(emulator);
  const replacements = new Replacements(emulator, apps, sources, undo);
  const images = new Images();
  const screens = new Screens(emulator, apps, images);
  const stopFollowing = (): void => {
    feed.stop();
    screens.stop();
    pickers.stop();
  };
  const parts = { emulator, sources, feed, apps, screens, undo, replacements, pickers };
  const routes: Routes = {
    handlers: createHandlers(parts),
    uploads: createUploads(parts),
    image: (id) => images.read(id),
    download: (id) => pickers.download(id),
  };
  const server = await serve({ token: address.token, ports }, routes).catch((error: unknown) => {
    stopFollowing();
    throw error;
  });
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    stopFollowing();
    await server.close();
    for (const browser of browsers) browser.stop?.();
  };
  try {
    if (options.keepAddress) keepAddress(emulator.dataDir, address, server.port);
  } catch (error) {
    await close();
    throw error;
  }
  return { url: server.url, close: () => (closing ??= close()) };
}
