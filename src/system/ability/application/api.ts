import type { ApplicationContext } from '../application-context.js';
import type { Context } from '../base-context.js';

/** The context of the whole app, for code that was handed none. */
export declare function getApplicationContext(): ApplicationContext;

/** A context with the folders of another module of the app. */
export declare function createModuleContext(context: Context, moduleName: string): Promise<Context>;
