// `@ohos.file.picker`. A picker that is cancelled gives no URIs.
import type { AsyncMethodWithOption } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { pickerCall } from './choose.js';
import photos, { type PhotoViewPicker as Selecting, type PickerClass } from './photos.js';

export { PhotoSelectOptions, PhotoSelectResult, PhotoViewMIMETypes } from './photos.js';

// prettier-ignore
export enum DocumentSelectMode { FILE, FOLDER, MIXED }

// prettier-ignore
export enum DocumentPickerMode { DEFAULT, DOWNLOAD }

export class DocumentSelectOptions {
  declare maxSelectNumber?: number;
  /** Each such as `Images|.png,.jpg`. */
  declare fileSuffixFilters?: string[];
  [other: string]: Untyped;
}

export class DocumentSaveOptions {
  declare newFileNames?: string[];
  [other: string]: Untyped;
}

export {
  DocumentSaveOptions as AudioSaveOptions,
  DocumentSaveOptions as PhotoSaveOptions,
  DocumentSelectOptions as AudioSelectOptions,
};

type Saving = { save: AsyncMethodWithOption<[], DocumentSaveOptions, string[]> };
export type DocumentViewPicker = Saving & {
  select: AsyncMethodWithOption<[], DocumentSelectOptions, string[]>;
};
export type AudioViewPicker = DocumentViewPicker;
export type PhotoViewPicker = Saving & Selecting;

export default perDevice((device) => {
  const saving = (kind: 'document' | 'audio' | 'photo'): Saving['save'] =>
    pickerCall(device, 'save', kind, (uris) => uris);
  const pickerOf = (kind: 'document' | 'audio'): PickerClass<DocumentViewPicker> =>
    class {
      select = pickerCall<DocumentSelectOptions, string[]>(device, 'open', kind, (uris) => uris);
      save = saving(kind);
    };
  const photoPicker: PickerClass<PhotoViewPicker> = class PhotoViewPicker
    extends photos(device).PhotoViewPicker
  {
    save = saving('photo');
  };
  return {
    DocumentViewPicker: pickerOf('document'),
    AudioViewPicker: pickerOf('audio'),
    PhotoViewPicker: photoPicker,
  };
});
