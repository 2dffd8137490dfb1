export type { Configuration } from './app-info.js';
export type { AbilityStageContext } from './ability-stage-context.js';
export type { ApplicationContext } from './application-context.js';
export type { BaseContext, Context } from './base-context.js';
export type { EventHub } from './event-hub.js';
export type { UIAbilityContext } from './ui-ability-context.js';
export type { PermissionAnswer as PermissionRequestResult } from './request-permissions.js';
export type { AbilityResult } from './want.js';
