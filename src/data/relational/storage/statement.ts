export interface Token {
  readonly kind: 'word' | 'quoted' | 'string' | 'parameter' | 'symbol';
  readonly start: number;
  readonly text: string;
  /** The text without its quotes. */
  readonly value: string;
}

/** The first statement of some SQL. A device drops the rest. */
export interface Statement {
  /** Without the semicolon and the comments around it. */
  readonly text: string;
  readonly tokens: readonly Token[];
  /** The first word after any WITH clause, in capitals. */
  readonly verb: string;
  readonly parameterCount: number;
  readonly isFollowedByMore: boolean;
  /** The table that it writes to, creates, alters or drops, where its text shows it. */
  readonly target: string | undefined;
}

// Must split exactly as SQLite's tokenizer does: the guard sees only what this sees.
const NAME = String.raw`[\w$\u0080-\uffff]`;
const TOKEN = new RegExp(
  [
    String.raw`([ \t\n\v\f\r\ufeff]+|--[^\n]*|/\*[^]*?(?:\*/|$))`,
    String.raw`('[^']*(?:''[^']*)*')`,
    String.raw`("[^"]*(?:""[^"]*)*"|\x60[^\x60]*(?:\x60\x60[^\x60]*)*\x60|\[[^\]]*\])`,
    String.raw`(\?\d*|[$@:#](?:${NAME}|::)+(?:\([^ \t\n\v\f\r)]*\)?)?)`,
    `(${NAME}+)`,
    '[^]',
  ].join('|'),
  'g',
);

const SCHEMA_PRAGMA = /^((table|index)_x?info|(index|foreign_key)_list)$/i;

const MAX_REMEMBERED = 256;
const MAX_REMEMBERED_LENGTH = 2000;
/** An app runs the same few statements again and again. */
const remembered = new Map<string, Statement>();

function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  for (const match of sql.matchAll(TOKEN)) {
    const [text, blank, string, quoted, parameter, word] = match;
    if (blank) continue;
    const start = match.index;
    if (string || quoted) {
      const mark = text.slice(-1);
      const value = text.slice(1, -1).replaceAll(mark + mark, mark);
      tokens.push({ kind: string ? 'string' : 'quoted', start, text, value });
    } else {
      const kind = parameter ? 'parameter' : word ? 'word' : 'symbol';
      tokens.push({ kind, start, text, value: text });
    }
  }
  return tokens;
}

export function isKeyword(token: Token | undefined, ...keywords: string[]): boolean {
  if (token?.kind !== 'word' || !keywords.includes(token.text.toUpperCase())) return false;
  // Some other letters, such as "ſ", have an ASCII capital.
  return /^\w+$/.test(token.text);
}

export function parseStatement(sql: string): Statement {
  if (sql.length > MAX_REMEMBERED_LENGTH) return parse(sql);
  let statement = remembered.get(sql);
  if (!statement) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(sql, (statement = parse(sql)));
  }
  return statement;
}

function parse(sql: string): Statement {
  const all = tokenize(sql);
  while (all[0]?.text === ';') all.shift();
  const isTrigger = createdKind(all) === 'TRIGGER';
  const end = all.findIndex(
    (token, index) =>
      token.text === ';' &&
      (!isTrigger || (isKeyword(all[index - 1], 'END') && all[index - 2]?.text === ';')),
  );
  const own = end === -1 ? all : all.slice(0, end);
  const offset = own[0]?.start ?? 0;
  const tokens = offset ? own.map((token) => ({ ...token, start: token.start - offset })) : own;
  const last = own.at(-1);
  const main = isKeyword(tokens[0], 'WITH') ? afterWithClause(tokens) : tokens;
  const verb = main[0]?.text.toUpperCase() ?? '';
  return {
    text: last ? sql.slice(offset, last.start + last.text.length) : '',
    tokens,
    verb,
    target: targetTable(main, verb),
    parameterCount: countParameters(own),
    isFollowedByMore: all.slice(own.length).some((token) => token.text !== ';'),
  };
}

function afterWithClause(tokens: readonly Token[]): readonly Token[] {
  let depth = 0;
  const start = tokens.findIndex((token, index) => {
    depth += Number(token.text === '(') - Number(token.text === ')');
    const followsTable = depth === 0 && tokens[index - 1]?.text === ')';
    return followsTable && token.kind === 'word' && !isKeyword(token, 'AS');
  });
  return tokens.slice(Math.max(start, 0));
}

export function changesRows({ verb }: Statement): boolean {
  return verb === 'INSERT' || verb === 'REPLACE' || verb === 'UPDATE' || verb === 'DELETE';
}

/** `TABLE`, `VIEW`, `TRIGGER`, `VIRTUAL` and so on for a CREATE statement. */
export function createdKind(tokens: readonly Token[]): string | undefined {
  if (!isKeyword(tokens[0], 'CREATE')) return undefined;
  return tokens[isKeyword(tokens[1], 'TEMP', 'TEMPORARY') ? 2 : 1]?.text.toUpperCase();
}

function countParameters(tokens: readonly Token[]): number {
  const named = new Set<string>();
  let count = 0;
  for (const { kind, text } of tokens) {
    if (kind !== 'parameter' || named.has(text)) continue;
    if (text === '?') count++;
    else if (text.startsWith('?')) count = Math.max(count, Number(text.slice(1)));
    else {
      named.add(text);
      count++;
    }
  }
  return count;
}

/** The name that starts at `index`, without the schema that may qualify it. */
export function nameAt(tokens: readonly Token[], index: number): string {
  return tokens[tokens[index + 1]?.text === '.' ? index + 2 : index]?.value ?? '';
}

function targetTable(tokens: readonly Token[], verb: string): string | undefined {
  const marker = { INSERT: 'INTO', REPLACE: 'INTO', DELETE: 'FROM', UPDATE: 'UPDATE' }[verb];
  let index = tokens.slice(0, 4).findIndex((token) => isKeyword(token, marker ?? 'TABLE'));
  if (index === -1) return undefined;
  if (isKeyword(tokens[++index], 'OR')) index += 2;
  while (isKeyword(tokens[index], 'IF', 'NOT', 'EXISTS')) index++;
  return nameAt(tokens, index);
}

export function droppedTableOrIndex({ verb, tokens }: Statement): string | undefined {
  if (verb !== 'DROP' || !isKeyword(tokens[1], 'TABLE', 'INDEX')) return undefined;
  return nameAt(tokens, isKeyword(tokens[2], 'IF') ? 4 : 2);
}

/**
 * The SELECT that equals a PRAGMA such as `table_info(t)`. The schema of a database from elsewhere
 * can hold text that is not UTF-8, and only the rows of a SELECT can be read safely.
 */
export function schemaPragmaAsSelect({ verb, tokens }: Statement): string | undefined {
  if (verb !== 'PRAGMA') return undefined;
  const schema = tokens[2]?.text === '.' ? tokens[1] : undefined;
  const [name, , subject] = tokens.slice(schema ? 3 : 1);
  if (!subject || !name || !SCHEMA_PRAGMA.test(name.value)) return undefined;
  const args = [subject, ...(schema ? [schema] : [])].map(({ value }) => quoteText(value));
  return `SELECT * FROM pragma_${name.value}(${args.join()})`;
}

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
