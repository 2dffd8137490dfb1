import { expect, test } from 'vitest';
import { blocksOf, pagesIn } from '../../scripts/checks/markdown.js';
import { ROOT } from '../support/project.js';

const PROGRAMS = /^(npm|npx|node|git|cd|mkdir)( |$)/;

/** What breaks even between double quotes, and then what breaks outside them. */
const ANYWHERE = [
  [/[$`]/, 'zsh and PowerShell expand $ and `'],
  [/%/, 'cmd expands %'],
  [/!/, 'zsh expands !'],
  [/\\/, 'zsh takes \\ as an escape'],
  [/""/, 'PowerShell 5.1 drops an empty argument'],
];
const UNQUOTED = [
  [/#/, 'zsh and cmd pass a comment on as arguments'],
  [/&|\|\|/, 'PowerShell 5.1 has neither && nor ||, and & differs in each shell'],
  [/;/, 'cmd does not split commands at ;'],
  [/'/, 'cmd has no single quotes'],
  [/"/, 'a quote is not closed'],
  [/</, 'PowerShell has no <'],
  [/[*?[\]{}~]/, 'zsh expands patterns and ~, and cmd does not'],
  [/[()^,]| @/, 'PowerShell, cmd or zsh reads ( ) ^ , or a leading @ itself'],
  [/^np[mx] .* -- /, 'PowerShell takes -- for itself when npm is a script'],
];

function problemsOf(command) {
  const unquoted = command.replace(/"[^"]*"/g, 'x');
  return [
    ...(PROGRAMS.test(command)
      ? []
      : ['only npm, npx, node, git, cd and mkdir exist in every shell']),
    ...ANYWHERE.filter(([pattern]) => pattern.test(command)).map(([, why]) => why),
    ...UNQUOTED.filter(([pattern]) => pattern.test(unquoted)).map(([, why]) => why),
  ];
}

test('every command in the docs can be pasted into zsh, cmd and PowerShell 5.1', () => {
  // A command that cannot be the same everywhere has a block for each: zsh, bat and powershell.
  const problems = pagesIn(ROOT).flatMap((page) => {
    const blocks = blocksOf(ROOT, page);
    const count = (name) => blocks.filter(({ language }) => language === name).length;
    const hasEveryForm = count('zsh') === count('bat') && count('zsh') === count('powershell');
    return [
      ...(hasEveryForm ? [] : [`${page} has a command for some shells only`]),
      ...blocks
        .filter(({ language }) => /^(sh|bash|shell|console)$/.test(language))
        .flatMap(({ place, lines }) =>
          lines.flatMap((line) => problemsOf(line).map((why) => `${place}: ${line}: ${why}`)),
        ),
    ];
  });
  expect(problems).toEqual([]);
});

test.each([
  'npm install # first',
  'npm install && npm test',
  'DEBUG=1 npm test',
  "node -p 'process.version'",
  'npx vitest run test/*.js',
  'npm install @scope/name',
  'npx arkdata run --device a,b',
  'npx arkdata run \\',
  'cp a b',
])('%s cannot', (command) => {
  expect(problemsOf(command)).not.toEqual([]);
});
