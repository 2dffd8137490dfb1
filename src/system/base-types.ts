import type { BusinessError } from '../platform/platform-error.js';

export type { AsyncCallback, BusinessError, Callback } from '../platform/platform-error.js';
export type ErrorCallback<T extends Error = BusinessError> = (err: T) => void;
