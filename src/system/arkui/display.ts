import { Signal } from '../../base/signal.js';
import type { Device } from '../../device/device.js';
import type { DeviceType } from '../../device/identity.js';
import type { Pages } from './ui-gate.js';
import type { WindowStage } from './window-stage.js';

/** Pixels per vp, the unit of layout. */
export const DENSITY = 3;

const toPixels = (value: number): number => value * DENSITY;
const fromPixels = (value: number): number => value / DENSITY;

export const UNIT_CONVERSIONS = {
  vp2px: toPixels,
  fp2px: toPixels,
  px2vp: fromPixels,
  px2fp: fromPixels,
  // A design is 720 lpx wide, on a phone of 360 vp.
  lpx2px: (value: number): number => toPixels(value / 2),
  px2lpx: (value: number): number => fromPixels(value * 2),
};

const SIZES: Partial<Record<DeviceType, [width: number, height: number]>> = {
  tablet: [600, 860],
  pc: [960, 600],
  '2in1': [960, 600],
  tv: [960, 540],
  car: [960, 400],
  watch: [233, 233],
};

/** A device's screen, in vp. */
export function screenSizeOf({ identity }: Device): { width: number; height: number } {
  const [width, height] = SIZES[identity.type] ?? [360, 760];
  return { width, height };
}

/** Fires after anything on a device's screen may have changed. It outlives a restart. */
export class ScreenChanges extends Signal {}

/** Which window one device shows. */
export class Display {
  readonly changed: Signal;
  readonly stages = new Set<WindowStage>();
  /** The stage that is visible. */
  front: WindowStage | undefined;
  /** The stage that the app's calls mean: the last to be created, shown or given content. */
  current: WindowStage | undefined;

  constructor(device: Device) {
    this.changed = device.kept(ScreenChanges);
    // At once: a page must not refresh while the stores that it reads are closing.
    const stopListening = device.switchingOff.listen(() => {
      stopListening();
      this.front = this.current = undefined;
      this.changed.emit();
    });
  }

  get pages(): Pages | undefined {
    return this.current?.pages;
  }
}
