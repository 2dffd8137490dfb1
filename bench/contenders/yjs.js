import * as Y from 'yjs';

/** In memory and with no socket, so it takes part only as the mark to aim for. */
export function openFilledAndEmpty(_, pairs) {
  const [a, b] = [new Y.Doc(), new Y.Doc()];
  a.transact(() => pairs.forEach(([key, value]) => a.getMap().set(key, value)));
  return {
    catchUp: () => Y.applyUpdate(b, Y.encodeStateAsUpdate(a, Y.encodeStateVector(b))),
    count: () => b.getMap().size,
    close: () => [a, b].forEach((doc) => doc.destroy()),
  };
}
