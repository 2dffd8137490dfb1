// The security labels of an app's files. A device keeps them in extended attributes.
import * as v from 'valibot';
import type { Device } from '../../device/device.js';
import { readBookkeeping, writeBookkeeping } from './bookkeeping.js';
import { isWithin } from './places.js';

/** 0 to 4, for `s0` to `s4`. A device needs at least that security level to read the file. */
export const Label = v.picklist([0, 1, 2, 3, 4]);
export type Label = v.InferOutput<typeof Label>;

export const DEFAULT_LABEL = 3;

const FILE = 'labels.json';

/** The labels that have been set, by the app's path. */
export function labelsOf(device: Device): Map<string, Label> {
  return new Map(readBookkeeping(device, FILE, v.tuple([v.string(), Label])));
}

export function setLabel(device: Device, path: string, label: Label): void {
  writeBookkeeping(device, FILE, [...labelsOf(device).set(path, label)]);
}

/** Has the labels follow a file or folder that was renamed, or without `to`, removed. */
export function moveLabels(device: Device, from: string, to?: string): void {
  const labels = [...labelsOf(device)];
  const kept = labels.filter(([path]) => !isWithin(path, from) && path !== to);
  if (kept.length === labels.length) return;
  for (const [path, label] of labels) {
    if (to && isWithin(path, from)) kept.push([to + path.slice(from.length), label]);
  }
  writeBookkeeping(device, FILE, kept);
}
