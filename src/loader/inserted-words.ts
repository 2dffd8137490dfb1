// What the loader writes into the app's code.

/** Stands in for the keyword in `import()` and `import.meta`; as long, so that columns stay. */
export const IMPORT_KEYWORD = '$mport';

/** Begins each `catch` and `finally`. Once the app has ended, looking up any outer name throws. */
export const LIFE_CHECK = `${IMPORT_KEYWORD};`;
