// Lays JSON out by its tokens. Parsing it would round large numbers and reorder keys.
const TOKEN = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;

/** Deeper than this, the indentation would outweigh the text. */
const MAX_INDENT = 20;

/** Whether it is an object or an array in JSON. */
export function isJson(text: string): boolean {
  try {
    return /^\s*[{[]/.test(text) && JSON.parse(text) !== null;
  } catch {
    return false;
  }
}

export function compactJson(text: string): string {
  return isJson(text) ? text.match(TOKEN)!.join('') : text;
}

export function indentedJson(text: string): string {
  if (!isJson(text)) return text;
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  return compactJson(text).replace(TOKEN, (token) => {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (token === '{' || token === '[' || token === ',') return token + newLine();
    if (token === '}' || token === ']') return newLine() + token;
    return token === ':' ? ': ' : token;
  });
}
