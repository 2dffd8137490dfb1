import { Component, type JSX } from 'preact';
import type { Happening, TimelineItem } from '../../protocol.js';
import { clock, number, visible } from '../display-text.js';
import { rich, t, told } from '../language/language.js';
import { ConflictStory } from './conflict-story.js';
import { DeviceName, Names } from './device-name.js';
import { Icon } from './icon.js';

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
          <Names names={what.devices} /> {told(what.text)}
        </p>
      );
    case 'write':
      return (
        <>
          <p>
            {rich('{device} changed {store}', {
              device: <DeviceName name={what.device} />,
              store: visible(what.store),
            })}
          </p>
          <p class="detail keys">
            <code>{what.keys.map(visible).join(', ')}</code>
            {what.more && t(' and more')}
          </p>
        </>
      );
    case 'transfer':
      return (
        <>
          <p>{rich('{peer} sent to {device}', pairOf(what))}</p>
          <p class="detail">
            {t('{count} {record|records} in {store}', { count: what.records, store: what.store })}
          </p>
        </>
      );
    case 'refusal':
      return (
        <>
          <p>
            <strong>{t(`Sync ${what.outcome}`)}</strong>
          </p>
          <p>
            {rich('{store}, between {device} and {peer}', { store: what.store, ...pairOf(what) })}
          </p>
          <p class="detail">{visible(told(what.reason))}</p>
        </>
      );
    case 'hint':
      return (
        <>
          <p>{rich('Hint for {device}', { device: <DeviceName name={what.device} /> })}</p>
          <p class="detail">{visible(told(what.message))}</p>
        </>
      );
    case 'conflict':
      return <ConflictStory what={what} />;
  }
}

function pairOf({ device, peer }: { device: string; peer: string }): Record<string, JSX.Element> {
  return { device: <DeviceName name={device} />, peer: <DeviceName name={peer} /> };
}
