import { Component, Fragment, type JSX } from 'preact';
import type { Conflict, ConflictSide, Happening, TimelineItem } from '../../protocol.js';
import { clock, counted, duration, number, visible } from '../format.js';
import { DeviceName } from './device-name.js';
import { Icon } from './icon.js';
import { Value } from './value.js';

export class TimelineEntry extends Component<{ item: TimelineItem }> {
  /** Under a flood of events, most of the list is as it was. */
  override shouldComponentUpdate({ item }: { item: TimelineItem }): boolean {
    return item !== this.props.item;
  }

  render(): JSX.Element {
    const { time, count, what } = this.props.item;
    return (
      <li data-kind={what.kind}>
        <span class="badge">
          <Icon name={what.kind} />
        </span>
        <div>
          <span class="when">
            {count > 1 && <span class="tag">×{number(count)}</span>}{' '}
            <time dateTime={new Date(time).toISOString()}>{clock(time)}</time>
          </span>
          <Story what={what} />
        </div>
      </li>
    );
  }
}

function Story({ what }: { what: Happening }): JSX.Element {
  switch (what.kind) {
    case 'network':
      return (
        <p>
          <Names names={what.devices} /> {what.text}
        </p>
      );
    case 'write':
      return (
        <>
          <p>
            <DeviceName name={what.device} /> changed {visible(what.store)}
          </p>
          <p class="detail keys">
            <code>{what.keys.map(visible).join(', ')}</code>
            {what.more && ' and more'}
          </p>
        </>
      );
    case 'transfer':
      return (
        <>
          <p>
            <DeviceName name={what.peer} /> sent to <DeviceName name={what.device} />
          </p>
          <p class="detail">
            {counted(what.records, 'record')} in {what.store}
          </p>
        </>
      );
    case 'refusal':
      return (
        <>
          <p>
            <strong>Sync {what.outcome}</strong>
          </p>
          <p>
            {what.store}, between <DeviceName name={what.device} /> and{' '}
            <DeviceName name={what.peer} />
          </p>
          <p class="detail">{visible(what.reason)}</p>
        </>
      );
    case 'hint':
      return (
        <>
          <p>
            Hint for <DeviceName name={what.device} />
          </p>
          <p class="detail">{visible(what.message)}</p>
        </>
      );
    case 'conflict':
      return <ConflictStory what={what} />;
  }
}

function Names({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <>
      {names.map((name, index) => (
        <Fragment key={index}>
          {index > 0 && (index === names.length - 1 ? ' and ' : ', ')}
          <DeviceName name={name} />
        </Fragment>
      ))}
    </>
  );
}

function ConflictStory({ what }: { what: Conflict }): JSX.Element {
  const { foundBy, store, key, winner, loser } = what;
  const lead = winner.time - loser.time;
  return (
    <>
      <p>
        <strong>Conflict</strong> on <code>{visible(key)}</code>
      </p>
      <p class="detail">
        in {store}, found by <Names names={foundBy} />
      </p>
      <dl class="conflict">
        <Side outcome="Won" side={winner} />
        <Side outcome="Lost" side={loser} />
      </dl>
      <p class="detail">
        Neither write had seen the other.{' '}
        {lead > 0 ? `The winner was ${duration(lead)} later.` : "The writers' ids broke the tie."}
      </p>
    </>
  );
}

function Side({ outcome, side }: { outcome: string; side: ConflictSide }): JSX.Element {
  const vector = Object.entries(side.vector).map(([name, counter]) => `${name}:${counter}`);
  return (
    <div data-outcome={outcome}>
      <dt>{outcome}</dt>
      <dd>
        {side.value ? <Value preview={side.value} /> : <span class="absent">deleted</span>}
        <p class="detail">
          <DeviceName name={side.device} />{' '}
          <code title="The version vector">{`{${vector.sort().join(', ')}}`}</code>
        </p>
      </dd>
    </div>
  );
}
