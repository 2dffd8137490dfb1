import type { JSX } from 'preact';
import type { Overview } from '../../protocol.js';
import { t } from '../language/language.js';
import { Frame } from '../screen/frame.js';
import { useFrameScale } from '../screen/frame-scales.js';
import { useScreens } from '../screen/screen-feed.js';
import { DeviceButtons } from './device-buttons.js';
import { DeviceCard } from './device-card.js';
import { StoreChips } from './store-chips.js';

interface Props {
  readonly overview: Overview;
  readonly chosen: string | undefined;
  readonly onChoose: (id: string, device: string) => void;
}

/** A card for each device: with its screen if it has one, and else with its stores. */
export function DeviceCards({
  overview: { devices, sources },
  chosen,
  onChoose,
}: Props): JSX.Element {
  const screens = useScreens((all) => all);
  const scaleOf = useFrameScale([...screens.values()]);
  return (
    <section class="devices" aria-label={t('Devices')}>
      {devices.map((device) => {
        const { name, type, networkId, peer } = device;
        const screen = peer ? undefined : screens.get(name);
        return (
          <DeviceCard key={networkId} device={device} hasScreen={screen !== undefined}>
            {screen ? (
              <>
                <Frame name={name} type={type} screen={screen} scale={scaleOf(screen)} />
                <DeviceButtons
                  name={name}
                  darkMode={screen.darkMode}
                  others={[...screens.keys()].filter(
                    (other) => screen.continuable && other !== name,
                  )}
                />
              </>
            ) : (
              <StoreChips
                device={device}
                sources={sources}
                chosen={chosen}
                onChoose={(id) => onChoose(id, name)}
              />
            )}
          </DeviceCard>
        );
      })}
    </section>
  );
}
