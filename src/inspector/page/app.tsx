import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { ActivityPanel } from './components/activity-panel.js';
import { DataPanel } from './components/data-panel.js';
import { DeviceCards } from './components/device-cards.js';
import { DeviceNames } from './components/device-name.js';
import { Empty } from './components/empty.js';
import { ConnectionBanner, Header } from './components/header.js';
import { NetworkBar } from './components/network-bar.js';
import { Notices } from './components/notices.js';
import { PickerDialog, SavedFiles } from './components/picker-dialog.js';
import { chooseLanguage, language, type Language, rich, t } from './language/language.js';
import { ScenarioColumn } from './scenarios/scenario-panel.js';
import { useScreens } from './screen/screen-feed.js';
import { useFeed } from './use-feed.js';
import { useKept } from './use-kept.js';

export function App(): JSX.Element {
  const feed = useFeed();
  const { connection, overview } = feed;
  const picker = overview?.pickers[0];
  const hasScreens = useScreens(({ size }) => size > 0);
  const listed = overview?.devices.map(({ name }) => name) ?? [];
  // A new list would redraw every name on the timeline.
  const names = useMemo(() => listed, [listed.join('\n')]);
  const [spoken, setSpoken] = useState(language());
  useLayoutEffect(() => {
    document.documentElement.lang = spoken;
    document.title = `ArkData ${t('inspector')}`;
  }, [spoken]);
  const speak = (chosen: Language): void => {
    chooseLanguage(chosen);
    setSpoken(chosen);
  };
  return (
    <Notices>
      <Header connection={connection} overview={overview} onLanguage={speak} />
      <ConnectionBanner connection={connection} />
      <SavedFiles files={overview?.saved ?? []} />
      {picker && <PickerDialog key={picker.id} picker={picker} />}
      {overview && (
        <DeviceNames.Provider value={names}>
          <div
            key={spoken}
            class="workspace"
            data-connection={connection}
            data-screens={hasScreens}
          >
            <Devices overview={overview} />
            <ScenarioColumn>
              <ActivityPanel key={feed.run} feed={feed} />
            </ScenarioColumn>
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
  const [device, setDevice] = useKept('device', '');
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
          <Empty icon="phone" title={t('No devices yet')}>
            {rich(
              'Press Add device, or start your app with {run}. To see an example, try {demo}.',
              {
                run: <code>arkdata run --inspect</code>,
                demo: <code>arkdata demo --inspect</code>,
              },
            )}
          </Empty>
        </div>
      </main>
    );
  }
  return (
    <main>
      <DeviceCards
        overview={overview}
        chosen={source?.id}
        onChoose={(id, name) => {
          choose(id);
          setDevice(name);
        }}
      />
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
