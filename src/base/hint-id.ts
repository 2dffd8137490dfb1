/** The catalogue in `device/hints` fills this in, so that the layers below it can name hints too. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged with the catalogue
export interface HintIds {}

export type HintId = keyof HintIds;
