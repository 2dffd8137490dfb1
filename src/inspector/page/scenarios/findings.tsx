import type { JSX } from 'preact';
import type { Verdict } from '../../scenario-protocol.js';
import { type Phrase, t } from '../language/language.js';

const HEADLINES: Record<string, Phrase | undefined> = {
  crash: 'The app crashes',
  'lost-update': 'A change is lost on every device',
  'not-synced': 'A change never arrives',
  'stale-screen': 'A screen is out of date',
  'not-saved': 'A kill loses what the app had accepted',
  'versions-differ': 'Two versions of the app disagree',
  check: 'Your check fails',
};

export function FindingTitle({ kind }: { kind: string }): JSX.Element {
  const headline = HEADLINES[kind];
  return (
    <h3>
      {headline && t(headline)} <span class="tag">{kind}</span>
    </h3>
  );
}

interface Props {
  readonly verdict: Verdict;
  readonly passed: string;
  readonly failed: string;
}

export function VerdictView({ verdict: { status, text }, passed, failed }: Props): JSX.Element {
  return (
    <div class="verdict" data-status={status} role="status">
      <strong>{{ pending: t('Checking…'), passed, failed }[status]}</strong>
      {text && <pre>{text}</pre>}
    </div>
  );
}
