import type { FeatureContext } from './feature-context.js';

export type { FeatureContext as Context };

/** The app's context in the FA model. */
export declare function getContext(): FeatureContext;
