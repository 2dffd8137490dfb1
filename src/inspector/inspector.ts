import type { Emulator } from '../emulator/emulator.js';
import type { InspectOptions, Inspector } from '../emulator/inspections.js';
import { createHandlers } from './handlers.js';
import { KvEditor } from './data/kv-editor.js';
import { Sources } from './data/sources.js';
import { Feed } from './feed.js';
import { serve } from './server/server.js';

/** Serves the page for one emulator. Its timeline begins with this call. */
export async function startInspector(
  emulator: Emulator,
  { port = 0 }: InspectOptions,
): Promise<Inspector> {
  const sources = new Sources(emulator);
  const feed = new Feed(emulator, sources);
  const editor = new KvEditor();
  const server = await serve(port, createHandlers({ emulator, sources, feed, editor })).catch(
    (error: unknown) => {
      feed.stop();
      throw error;
    },
  );
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    feed.stop();
    await server.close();
    editor.stop();
  };
  return { url: server.url, close: () => (closing ??= close()) };
}
