import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { call } from '../api.js';
import { t } from '../language/language.js';
import { useKept } from '../use-kept.js';
import { useReport } from './notices.js';

interface Props {
  readonly source: string;
  readonly device: string;
  /** Hears of a query to show, or of none when the box is emptied. */
  readonly onQuery: (sql: string) => void;
}

export function SqlBox({ source, device, onQuery }: Props): JSX.Element {
  const report = useReport();
  const [sql, setSql] = useKept(`sql ${source}`, '');
  const isRunning = useRef(false);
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
        if (isRunning.current) return;
        isRunning.current = true;
        report(run().finally(() => (isRunning.current = false)));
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
          if (!event.repeat) event.currentTarget.form?.requestSubmit();
        }}
      />
      {/* The statement may be done before the second click of a double click. */}
      <button onClick={(event) => event.detail > 1 && event.preventDefault()}>{t('Run')}</button>
    </form>
  );
}
