import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './icon.js';

const TYPING_PAUSE_MS = 200;

interface Props {
  readonly label: string;
  /** What it holds at first. */
  readonly initial: string;
  readonly onSearch: (text: string) => void;
}

/** The key `/` puts the focus here. */
export function SearchBox({ label, initial, onSearch }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState<string>();
  useEffect(() => {
    if (text === undefined) return;
    const timer = setTimeout(() => onSearch(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      const isTyping = (event.target as Element).closest('dialog, select, input, textarea');
      if (event.key !== '/' || isTyping) return;
      event.preventDefault();
      input.current?.focus();
    };
    document.addEventListener('keydown', focus);
    return () => document.removeEventListener('keydown', focus);
  }, []);
  return (
    <div class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={label}
        maxLength={1024}
        value={text ?? initial}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {!(text ?? initial) && <kbd aria-hidden="true">/</kbd>}
    </div>
  );
}
