export type { WindowStage } from './window-stage.js';
export type { Window } from './window.js';
