// Of `photoAccessHelper`, the picker alone. The media library is not emulated.
import { perDevice } from '../../platform/platform-module.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { pickerCall } from './choose.js';

export enum PhotoViewMIMETypes {
  IMAGE_TYPE = 'image/*',
  VIDEO_TYPE = 'video/*',
  IMAGE_VIDEO_TYPE = '*/*',
  MOVING_PHOTO_IMAGE_TYPE = 'image/movingPhoto',
}

export class PhotoSelectOptions {
  declare MIMEType?: PhotoViewMIMETypes;
  declare maxSelectNumber?: number;
  [other: string]: Untyped;
}

export class PhotoSelectResult {
  isOriginalPhoto = false;

  constructor(public photoUris: string[] = []) {}
}

export interface PhotoViewPicker {
  select: ReturnType<typeof pickerCall<PhotoSelectOptions, PhotoSelectResult>>;
}

/** A picker's class. Its constructor may be given a context. */
export type PickerClass<Picker> = new (context?: object, window?: object) => Picker;

export default perDevice((device): { PhotoViewPicker: PickerClass<PhotoViewPicker> } => ({
  PhotoViewPicker: class {
    select = pickerCall<PhotoSelectOptions, PhotoSelectResult>(
      device,
      'open',
      'photo',
      (uris) => new PhotoSelectResult(uris),
    );
  },
}));
