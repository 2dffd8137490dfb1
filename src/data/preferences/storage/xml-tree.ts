import { createRequire } from 'node:module';

export interface XmlElement {
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  /** The text directly inside it. */
  text: string;
}

/** A fault at one line of a file. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/**
 * Parses a document and returns its root. Entities other than XML's own five are an error,
 * declared or not, so nothing is expanded and nothing is fetched.
 */
export function parseXml(source: string): XmlElement {
  // Loaded here so that a program without preferences does not pay for it at start-up.
  const { SaxesParser } = createRequire(import.meta.url)('saxes') as typeof import('saxes');
  const parser = new SaxesParser();
  // XML allows nothing before the declaration, but pasted text often starts with a blank line.
  const text = source.trimStart();
  const skippedLines = countLines(source.slice(0, source.length - text.length)) - 1;
  const line = (): number => parser.line + skippedLines;
  const nul = source.indexOf('\0');
  if (nul !== -1) throw new LineError(countLines(source.slice(0, nul)), 'a NUL character');

  parser.fail = (message) => {
    // Control characters in a string are written as they are, here and on a device.
    if (message === 'disallowed character.') return parser;
    throw new LineError(line(), message.replace(/\.$/, ''));
  };

  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  const addText = (more: string): void => {
    const parent = open.at(-1);
    if (parent) parent.text += more;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element: XmlElement = { name, line: line(), attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text).close();
  if (!root) throw new LineError(1, 'no root element');
  return root;
}

function countLines(text: string): number {
  return text.split('\n').length;
}
