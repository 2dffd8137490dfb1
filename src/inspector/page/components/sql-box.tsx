import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { useReport } from './notices.js';

interface Props {
  readonly source: string;
  readonly device: string;
  /** Hears of a query to show, or of none when the box is emptied. */
  readonly onQuery: (sql: string) => void;
}

export function SqlBox({ source, device, onQuery }: Props): JSX.Element {
  const report = useReport();
  const [sql, setSql] = useState('');
  const run = async (): Promise<string | void> => {
    const { changes } = await call('sql', { source, device, sql });
    if (changes === undefined) return onQuery(sql.trim());
    return t('Done. {count} {row|rows} changed.', { count: changes });
  };
  return (
    <form
      class="sql"
      onSubmit={(event) => {
        event.preventDefault();
        report(run());
      }}
    >
      <textarea
        class="code"
        aria-label="SQL"
        placeholder="SELECT * FROM …"
        rows={Math.min(sql.split('\n').length, 6)}
        spellcheck={false}
        value={sql}
        onInput={(event) => setSql(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
          event.preventDefault();
          event.currentTarget.form?.requestSubmit();
        }}
      />
      <button>{t('Run')}</button>
    </form>
  );
}
