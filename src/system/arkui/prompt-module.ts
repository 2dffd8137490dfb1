import type { AsyncMethod } from '../../platform/async-method.js';
import { perDevice } from '../../platform/platform-module.js';
import type { Resource } from '../resources/resource.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import { numberedEnum } from '../../platform/enums.js';
import { pageCalls } from './page-calls.js';

export const ToastShowMode = numberedEnum('DEFAULT TOP_MOST');
export const CommonState = numberedEnum(
  'UNINITIALIZED INITIALIZED APPEARING APPEARED DISAPPEARING DISAPPEARED',
);

type Text = string | Resource;
/** The options that change only the look. */
type Look = Record<string, Untyped>;

export type Button = Look & { text: Text };
export type ShowToastOptions = Look & { message: Text; duration?: number };
export type ShowDialogOptions = Look & { title?: Text; message?: Text; buttons?: Button[] };
export type ShowDialogSuccessResponse = { index: number };
export type CustomDialogOptions = Look & { builder: unknown };
export type { ShowDialogOptions as ActionMenuOptions, Look as BaseDialogOptions };
export type { ShowDialogSuccessResponse as ActionMenuSuccessResponse };

export interface PromptAction {
  showToast(options: ShowToastOptions): void;
  openToast(options: ShowToastOptions): Promise<number>;
  closeToast(id: number): void;
  showDialog: AsyncMethod<[options: ShowDialogOptions], ShowDialogSuccessResponse>;
  showActionMenu: PromptAction['showDialog'];
  openCustomDialog: AsyncMethod<[options: CustomDialogOptions], number>;
  closeCustomDialog(id: number): void;
}

export default perDevice((device) => pageCalls(device, 'promptAction') as object as PromptAction);
