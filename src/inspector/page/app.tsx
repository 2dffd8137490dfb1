import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { DataPanel } from './components/data-panel.js';
import { DeviceCard } from './components/device-card.js';
import { DeviceNames } from './components/device-name.js';
import { Empty } from './components/empty.js';
import { ConnectionBanner, Header } from './components/header.js';
import { NetworkBar } from './components/network-bar.js';
import { Notices } from './components/notices.js';
import { Timeline } from './components/timeline.js';
import { useFeed } from './use-feed.js';

export function App(): JSX.Element {
  const { connection, overview, items, dropped } = useFeed();
  return (
    <Notices>
      <Header connection={connection} behaviour={overview?.behaviour} />
      <ConnectionBanner connection={connection} />
      {overview && (
        <DeviceNames.Provider value={overview.devices.map(({ name }) => name)}>
          <div class="workspace" data-connection={connection}>
            <Devices overview={overview} />
            <Timeline items={items} dropped={dropped} />
          </div>
        </DeviceNames.Provider>
      )}
    </Notices>
  );
}

function Devices({ overview }: { overview: Overview }): JSX.Element {
  const { devices, sources } = overview;
  // In the address, so that a reload shows the same store.
  const [chosen, setChosen] = useState(location.hash.slice(1));
  // A database is shown for one device at a time.
  const [device, setDevice] = useState('');
  const choose = (id: string): void => {
    history.replaceState(null, '', `#${id}`);
    setChosen(id);
  };
  const source = sources.find(({ id }) => id === chosen) ?? sources[0];
  // A store that appears later, and sorts first, must not take the place of the one on show.
  if (source && chosen === '') setChosen(source.id);

  if (devices.length === 0) {
    return (
      <main>
        <div class="panel">
          <Empty icon="phone" title="No devices yet">
            Start some with <code>arkdata run FILE --inspect</code>, or with{' '}
            <code>emulator.addDevice()</code>. To see an example, try{' '}
            <code>arkdata demo --inspect</code>.
          </Empty>
        </div>
      </main>
    );
  }
  return (
    <main>
      <section class="devices" aria-label="Devices">
        {devices.map((summary) => (
          <DeviceCard
            key={summary.networkId}
            device={summary}
            sources={sources}
            chosen={source?.id}
            onChoose={(id) => {
              choose(id);
              setDevice(summary.name);
            }}
          />
        ))}
      </section>
      {overview.links.length > 0 && <NetworkBar overview={overview} />}
      <DataPanel
        overview={overview}
        source={source}
        device={device}
        onChoose={choose}
        onChooseDevice={setDevice}
      />
    </main>
  );
}
