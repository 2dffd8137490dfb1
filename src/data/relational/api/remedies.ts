import { type RelationalError, SQLITE } from '../storage/relational-error.js';

const FOR_DAMAGE =
  'The database is damaged. Call restore() with a backup. Without one, copy out the rows that still read before you delete the store.';

/** The first row whose code matches, and whose pattern is in SQLite's words or the SQL, applies. */
const REMEDIES: readonly (readonly [code: number, pattern: RegExp, remedy: string])[] = [
  [
    SQLITE.ERROR,
    /^(unknown|no such) tokenizer: (icu|customtokenizer)\b|^no such collation sequence: LOCALES/i,
    "The emulator's SQLite lacks ICU and the custom tokenizer, which a device can have. Test that part on a device, or use unicode61 or trigram where isTokenizerSupported() is false.",
  ],
  [
    SQLITE.BUSY,
    /\n\s*PRAGMA\s+(\w+\.)?journal_mode/i,
    'The journal mode cannot change while the store has connections open for its queries, which on a device is always. Leave it at WAL.',
  ],
  [
    SQLITE.BUSY,
    /^/,
    'Another transaction holds the write lock, or has written since this one read. Write through that transaction or end it first, and make a transaction that reads before it writes IMMEDIATE.',
  ],
  [
    SQLITE.LOCKED,
    /^/,
    "Close the transaction's result sets before a DROP. In a store with persist: false, end the transaction that uses the table.",
  ],
  [SQLITE.CORRUPT, /^/, FOR_DAMAGE],
  [SQLITE.NOTADB, /^/, FOR_DAMAGE],
];

/** What to do about a statement that SQLite refused, where its own words do not say. */
export function remedyFor(error: RelationalError): string | undefined {
  const text = `${error.message}\n${error.sql}`;
  return (
    error.remedy ??
    REMEDIES.find(([code, pattern]) => code === error.sqliteCode && pattern.test(text))?.[2]
  );
}
