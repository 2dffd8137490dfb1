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

export const NO_ASSET = { name: '', uri: '', path: '', createTime: '', modifyTime: '', size: '' };

export function writeAsset(device, name, text) {
  const { fileIo, fileUri } = device.require('@kit.CoreFileKit');
  const path = `${device.context.distributedFilesDir}/${name}`;
  const file = fileIo.openSync(
    path,
    fileIo.OpenMode.CREATE | fileIo.OpenMode.WRITE_ONLY | fileIo.OpenMode.TRUNC,
  );
  fileIo.writeSync(file.fd, text);
  fileIo.closeSync(file);
  return { ...NO_ASSET, name, path, uri: fileUri.getUriFromPath(path), size: `${text.length}` };
}

export const textAt = (device, path) => device.require('@ohos.file.fs').readTextSync(path);
