// Says what a search found.
import { isAbsolute, relative, sep } from 'node:path';
import { sourceAt } from '../base/call-site.js';
import { printable, quote } from '../base/text.js';
import type { FindingKind } from '../scenario/scenario.js';
import type { Step } from '../scenario/step.js';
import { counted, stepInWords } from '../scenario/words.js';
import { messageOf, type Problem } from './finding.js';
import type { Finding, Report } from './report.js';

export const HEADLINES: Record<FindingKind, string> = {
  crash: 'the app crashes',
  'lost-update': 'a change is lost on every device',
  'not-synced': 'a change never arrives',
  'stale-screen': 'a screen is out of date',
  'not-saved': 'a kill loses what the app had accepted',
  'versions-differ': 'two versions of the app disagree',
  check: 'your check fails',
};

const MAX_UNUSED = 8;

/** From the working folder, unless that is a long way round. Forward slashes work in every shell. */
function nearPath(path: string): string {
  const near = relative('.', path) || '.';
  return (isAbsolute(near) || near.startsWith(`..${sep}..`) ? path : near).replaceAll(sep, '/');
}

/** Between double quotes where a shell would split it. One that would expand gets single quotes. */
function shellWord(word: string): string {
  if (/^[\p{L}\d_./:@+-]+$/u.test(word)) return word.replace(/^-/, './-');
  const expands = /[$`"!\\]/.test(word) && process.platform !== 'win32';
  return expands ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function lineInWords(label: string, location: string | undefined): string[] {
  if (!location) return [];
  const [, file = location, line = '', column = ''] = /^(.*?):(\d+)(:\d+)?$/.exec(location) ?? [];
  const source = sourceAt({ file, line: Number(line), place: location, text: '' });
  return [`${label}: ${nearPath(file)}:${line}${column}`, ...(source ? [`  ${source}`] : [])];
}

function detailsOf(
  found: Omit<Finding, 'file' | 'steps' | 'location'> & { location?: string },
): string[] {
  const { kind, message, store, key, location, writtenAt, remedy } = found;
  const label =
    { crash: 'At', check: 'At', 'stale-screen': 'Drawn at' }[kind as string] ?? 'Written at';
  return [
    message,
    ...(store ? [`In ${store}${key === undefined ? '' : `, under the key ${quote(key)}`}.`] : []),
    ...lineInWords(label, location),
    ...lineInWords('Written at', writtenAt),
    `Remedy: ${remedy}`,
  ];
}

export function problemInWords(problem: Problem): string {
  const details = detailsOf({ ...problem, message: messageOf(problem) });
  return printable(
    [`${problem.kind}: ${HEADLINES[problem.kind]}`, ...details.map((line) => `  ${line}`)].join(
      '\n',
    ),
  );
}

export function stepsInWords(steps: readonly Step[]): string[] {
  return steps.map((step, index) => `${String(index + 1).padStart(2)}. ${stepInWords(step)}`);
}

/** `project` is left out of the command if it is the one around the working folder. */
export function findingInWords(finding: Finding, project: string | undefined): string {
  const steps =
    finding.steps.length > 0 ? stepsInWords(finding.steps) : ['Launching the app is enough.'];
  const paths = [finding.file, project ?? []].flat().map((path) => shellWord(nearPath(path)));
  const lines = [...steps, ...detailsOf(finding), `Replay: npx arkdata replay ${paths.join(' ')}`];
  return printable(
    [`${finding.kind}: ${HEADLINES[finding.kind]}`, ...lines.map((line) => `  ${line}`)].join('\n'),
  );
}

export function reportInWords(
  { totals, findings, notes, reached }: Report,
  project: string | undefined,
): string {
  const unused = reached.controlsNeverUsed;
  const more = unused.length > MAX_UNUSED ? ` and ${unused.length - MAX_UNUSED} more` : '';
  const closing = [
    `Reached ${counted(reached.screens, 'screen')}, and used ${reached.controlsUsed} of ${counted(reached.controlsUsed + unused.length, 'control')}.`,
    unused.length > 0 && `Never used: ${unused.slice(0, MAX_UNUSED).join(', ')}${more}.`,
    reached.storesWritten.length > 0 && `Wrote to ${reached.storesWritten.join(', ')}.`,
    `${counted(totals.runs, 'run')}, ${counted(totals.steps, 'step')}, ${counted(totals.writes, 'write')}: ${findings.length === 0 ? 'no findings' : counted(findings.length, 'finding')}.`,
  ];
  const blocks = [
    ...findings.map((finding) => findingInWords(finding, project)),
    notes.map((note) => `Note: ${note}`).join('\n'),
    closing.filter(Boolean).join('\n'),
  ];
  return `${printable(blocks.filter(Boolean).join('\n\n'))}\n`;
}
