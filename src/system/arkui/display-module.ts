import { codeZeroMethod } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import { DENSITY, screenSizeOf } from './display.js';

const members = perDevice((device) => {
  const { width, height } = screenSizeOf(device);
  const display = {
    id: 0,
    width: width * DENSITY,
    height: height * DENSITY,
    densityPixels: DENSITY,
    scaledDensity: DENSITY,
    densityDPI: 160 * DENSITY,
    rotation: 0,
    orientation: width > height ? 1 : 0,
    refreshRate: 60,
    getCutoutInfo: codeZeroMethod(device, 'getCutoutInfo', () => ({
      boundingRects: [] as object[],
    })),
  };
  const describe = (): typeof display => ({ ...display });
  return {
    getDefaultDisplaySync: describe,
    getDefaultDisplay: codeZeroMethod(device, 'getDefaultDisplay', describe),
    getAllDisplays: codeZeroMethod(device, 'getAllDisplays', () => [describe()]),
    isFoldable: () => false,
  };
});

export type Display = ReturnType<ReturnType<typeof members>['getDefaultDisplaySync']>;
export default members;
