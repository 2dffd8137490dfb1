/** The result of `save`. */
export interface SaveSuccessResponse {
  sessionId: string;
  /** How many assignments the object had seen. */
  version: number;
  deviceId: string;
}

/** The result of `revokeSave`. */
export interface RevokeSaveSuccessResponse {
  sessionId: string;
}

/** The cell of a relational store that holds an asset. */
export interface BindInfo {
  storeName: string;
  tableName: string;
  primaryKey: Record<string, unknown>;
  field: string;
  assetName: string;
}

/** Gets the names of the properties that another device has changed. */
export type DataObserver = (sessionId: string, fields: string[]) => void;

/** Gets `online` or `offline` with a peer's networkId, or `restored` with `local`. */
export type StatusObserver = (
  sessionId: string,
  networkId: string,
  status: 'online' | 'offline' | 'restored',
) => void;

/** Gets 100 when the files of a saved object's assets have arrived, and -1 if one has not. */
export type ProgressObserver = (sessionId: string, progress: number) => void;

/** The listener of each event. */
export interface ObjectEvents {
  change: DataObserver;
  status: StatusObserver;
  progressChanged: ProgressObserver;
}
