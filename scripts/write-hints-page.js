// Writes docs/reference/hints.md from the catalogue. With --check, fails if the page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { format } from 'prettier';

const page = fileURLToPath(new URL('../docs/reference/hints.md', import.meta.url));
const { outputFiles } = buildSync({
  stdin: {
    contents: "export * from './catalogue.ts'; export * from './severity.ts';",
    resolveDir: fileURLToPath(new URL('../src/device/hints', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
});
const { CATALOGUE, SEVERITIES } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const table = (head, rows) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const rowsOf = (area) =>
  Object.entries(area).flatMap(([severity, hints]) =>
    Object.entries(hints).map(([id, meaning]) => [`\`${id}\``, severity, meaning]),
  );

const text = await format(
  `<!-- Written by "npm run docs" from src/device/hints. -->

# Hints

\`\`\`js
emulator.events$.subscribe((event) => {
  if (event.type === 'hint' && event.id === 'sync-no-store') console.log(event.message, event.location);
});
\`\`\`

Each [hint](emulator.md#hints) has one of the ids below, and each id has one severity. Under \`hints: 'throw'\` a warning fails the
call that caused it, or else the next \`settled()\`. A hint that comes with an error fails nothing more.

${table(['Severity', 'Meaning'], Object.entries(SEVERITIES))}

${Object.entries(CATALOGUE)
  .map(([title, area]) => `## ${title}\n\n${table(['Id', 'Severity', 'Meaning'], rowsOf(area))}`)
  .join('\n\n')}
`,
  { parser: 'markdown', singleQuote: true, printWidth: 100 },
);

if (!process.argv.includes('--check')) writeFileSync(page, text);
else if (readFileSync(page, 'utf8') !== text) {
  throw new Error('docs/reference/hints.md is out of date. Run "npm run docs".');
}
