import type { Untyped } from '../stand-ins/placeholder.js';

/** The `file://` URI of a path of the app, which an asset of a data object needs. */
export declare function getUriFromPath(path: string): string;

/** Not emulated. */
export declare const FileUri: Untyped;
export type FileUri = Untyped;
