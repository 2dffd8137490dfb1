import { startEmulator } from '../../support/emulator.js';

export const BLANK = { title: undefined, tags: undefined };

/** Devices by name, and `open`, which makes an object on one that records what it hears. */
export async function startDevices(names, options = {}) {
  const started = await startEmulator(options);
  const devices = {};
  for (const name of names) devices[name] = await started.emulator.addDevice({ name });
  const nameOf = (id) => names.find((name) => devices[name].networkId === id) ?? id;
  const heardBy = new WeakMap();

  function open(device, source, sessionId = 'room') {
    const { distributedDataObject } = device.require('@kit.ArkData');
    const object = distributedDataObject.create(device.context, { ...source });
    const heard = [];
    object.on('change', (_, fields) => heard.push(`change ${fields.sort()}`));
    object.on('status', (_, id, state) => heard.push(`${nameOf(id)} ${state}`));
    object.on('progressChanged', (_, progress) => heard.push(`progress ${progress}`));
    heardBy.set(object, heard);
    if (sessionId) object.setSessionId(sessionId);
    return object;
  }

  return {
    ...started,
    ...devices,
    open,
    settled: () => started.emulator.settled(),
    /** What the object has heard since the last call. */
    heard: (object) => heardBy.get(object).splice(0),
    hints: (id) => started.eventsOf('hint').filter((hint) => hint.id === id),
  };
}
