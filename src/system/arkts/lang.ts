/** What tasks share without a copy. */
export type ISendable = NonNullable<unknown>;
