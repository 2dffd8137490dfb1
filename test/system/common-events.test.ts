import { expect, test } from 'vitest';
import { startPhone, thrownBy } from './support.js';

test('an app hears its own common events, until it unsubscribes', async () => {
  const { phone, emulator, eventsOf } = await startPhone();
  const events = phone.require('@kit.BasicServicesKit').commonEventManager;
  const heard = [];
  const subscriber = await events.createSubscriber({ events: ['saved'] });
  events.subscribe(subscriber, (_, event) => heard.push(event));
  events.publish('saved', { data: 'Milk' }, () => {});
  events.publish('other', () => {});
  events.publish('saved', { bundleName: 'com.example.another' }, () => {});
  await emulator.settled();
  events.unsubscribe(subscriber, () => {});
  events.publish('saved', () => {});
  await emulator.settled();
  expect(heard).toMatchObject([{ event: 'saved', code: 0, data: 'Milk' }]);

  events.createSubscriberSync({ events: [events.Support.COMMON_EVENT_SCREEN_ON] });
  expect(eventsOf('hint').map(({ id }) => id)).toEqual(['system-event']);
  expect(thrownBy(() => subscriber.getCodeSync()).code).toBe(801);
});
