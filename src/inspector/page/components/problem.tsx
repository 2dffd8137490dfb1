import type { JSX } from 'preact';
import type { Failure } from '../../protocol.js';
import { told } from '../language/language.js';
import { Icon } from './icon.js';

export function Problem({ failure }: { failure: Failure }): JSX.Element {
  return (
    <div class="problem" role="alert">
      <Icon name="refusal" />
      <p>
        {told(failure.message)} {failure.hint && <span class="remedy">{told(failure.hint)}</span>}
      </p>
    </div>
  );
}
