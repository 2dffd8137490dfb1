import { Peers } from '../../device/peers.js';
import { type Browser, plainText, readerOf } from '../browsing.js';
import { DataObjects } from './engine/data-objects.js';
import { shownValueOf } from './engine/field-text.js';

export const browser: Browser = {
  module: 'dataObject',
  list: (device) =>
    Array.from(device.service(DataObjects).sessions, ([name, session]) => {
      const shown = <T>(show: (text: string) => T): Map<string, T> =>
        new Map(Array.from(session.fields.all(), ([key, text]) => [key, show(text)]));
      return {
        device,
        identity: { module: 'dataObject', bundleName: device.bundleName, name },
        traits: [session.peers.length === 0 && 'alone in the session'],
        contents: () => [
          { syncs: true, volatile: true, rows: shown((text) => plainText(shownValueOf(text))) },
        ],
        entries: () => readerOf(shown(shownValueOf)),
        sharing: {
          relays: true,
          writeOf(field) {
            const write = session.fields.writeOf(field);
            return write && { ...write, writerId: write.writer, owner: { uuid: write.writer } };
          },
          refusal: ({ identity }) =>
            device.documented || device.service(Peers).collaboratesWith(identity)
              ? undefined
              : { cause: 'no-call' },
        },
      };
    }),
};
