import type { AsyncMethod } from '../../platform/async-method.js';
import type { BaseContext } from '../ability/base-context.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import type { Window } from './window.js';

export { type WindowStage, WindowStageEventType } from './window-stage.js';
export type { Window };

export declare const getLastWindow: AsyncMethod<[context: BaseContext], Window>;
export declare const AvoidAreaType: Untyped;
export declare const Orientation: Untyped;
