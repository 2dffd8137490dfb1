import { isKeyword, type Token } from './statement.js';

/** None of these can be a name, so each surely ends the list of tables before it. */
const AFTER_TABLES = 'WHERE GROUP HAVING ORDER LIMIT SELECT VALUES SET RETURNING'.split(' ');
const BEFORE_TABLE = 'IN INTO UPDATE USING TABLE REFERENCES'.split(' ');
/** What can stand between such a word and the name. */
const FILLERS = 'OR ROLLBACK ABORT REPLACE FAIL IGNORE IF NOT EXISTS'.split(' ');

/** The tokens that stand where SQLite may read the name of a table or of its module. */
export function tableNames(tokens: readonly Token[]): Set<Token> {
  const names = new Set<Token>();
  /** For each open bracket, whether a comma in it is followed by a table. */
  const isList = [false];
  let expects: 'nothing' | 'name' | 'name-or-list' = 'nothing';
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const expected = expects;
    expects = 'nothing';
    if (token.text === '(') {
      isList.push(expected === 'name-or-list');
      if (isList.at(-1)) expects = 'name-or-list';
    } else if (token.text === ')') {
      if (isList.length > 1) isList.pop();
    } else if (token.text === ',') {
      if (isList.at(-1)) expects = 'name-or-list';
    } else if (token.text === '.') {
      if (previous && names.has(previous)) expects = 'name';
    } else if (
      isKeyword(token, 'JOIN') ||
      (isKeyword(token, 'FROM') && !isKeyword(previous, 'DISTINCT'))
    ) {
      isList[isList.length - 1] = true;
      expects = 'name-or-list';
    } else if (token.text === ';' || isKeyword(token, ...AFTER_TABLES)) {
      isList[isList.length - 1] = false;
    } else if (isKeyword(token, ...BEFORE_TABLE)) {
      expects = 'name';
    } else if (expected !== 'nothing') {
      names.add(token);
      if (isKeyword(token, ...FILLERS)) expects = expected;
    }
  });
  return names;
}
