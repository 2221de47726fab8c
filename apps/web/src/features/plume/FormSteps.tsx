import type { OptionDescription } from '@seamend/core/contracts';
import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { OptionGroup } from '../../forms/OptionGroup.tsx';
import { Step } from '../../ui/panel.tsx';
import {
  FILE_OPTIONS,
  findDefaultStart,
  formatStart,
  listChosenDrifters,
  PLUME_OPTIONS,
  setOptions,
  toggleDrifter,
  usePlumeState,
} from './state.ts';
import { usePlume, usePlumeError, usePlumeTime } from './use-plume.ts';

const WHERE = ['fromShip', 'points', 'depth', 'dyeMinutes', 'fromDrifter'];
const WHEN = ['start', 'hours', 'at'];
/** With more drifters, a button for each would fill the panel. */
const MOST_BUTTONS = 16;

const findByName = (names: string[]): OptionDescription[] =>
  names.flatMap((name) => PLUME_OPTIONS.filter((option) => option.name === name));

const TITLES: Partial<Record<string, string>> = { Release: 'Prediction', Reading: 'Drifter table' };
const findSectionTitle = ({ group }: OptionDescription): string => TITLES[group] ?? group;
/** Files are sent on their own. */
const OTHERS = PLUME_OPTIONS.filter(
  ({ name, group, isInput }) =>
    group !== 'Survey' &&
    !isInput &&
    ![...WHERE, ...WHEN, ...Object.values(FILE_OPTIONS)].includes(name),
);
/** These sections tell how to read a file, and show only once there is one. */
const FILES: Partial<Record<string, string>> = {
  'Wind table': 'wind',
  'Drifter table': 'drifters',
};

type SectionProps = Pick<Parameters<typeof OptionGroup>[0], 'title' | 'options' | 'children'>;

function Section({ isMain = false, ...section }: SectionProps & { isMain?: boolean }): ReactNode {
  const values = usePlumeState((state) => state.plumeOptions);
  const error = usePlumeError().firstError;
  const track = usePlume().surveyData?.view.track;
  const start = track && !values.fromDrifter ? findDefaultStart(track, values) : undefined;
  return (
    <OptionGroup
      {...section}
      values={values}
      implied={{ start }}
      error={error}
      onChange={setOptions}
      startsOpen={isMain}
      isPlain={isMain}
    />
  );
}

export function ReleaseStep(): ReactNode {
  return (
    <Step number={2} title="Release" className="step plume-release">
      <div>
        <Section title="Where" options={findByName(WHERE)} isMain>
          <PlaceTools />
        </Section>
        <Section title="When" options={findByName(WHEN)} isMain>
          <StartButton />
        </Section>
      </div>
    </Step>
  );
}

function PlaceTools(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const drifters = usePlume().surveyData?.view.drifters ?? [];
  return (
    <div className="stack field-tools">
      {drifters.length > 0 && drifters.length <= MOST_BUTTONS && (
        <div className="row" role="group" aria-label="Release from a real drifter">
          {drifters.map(({ id }) => (
            <button
              key={id}
              className="button"
              aria-pressed={listChosenDrifters(options).includes(id)}
              onClick={() => toggleDrifter(id)}
            >
              {id}
            </button>
          ))}
        </div>
      )}
      <p className="quiet">
        Click the map to release there, or type points as lon,lat;lon,lat. Click a point to remove
        it. With nothing chosen, a drifter leaves the ship.
      </p>
    </div>
  );
}

function StartButton(): ReactNode {
  const time = usePlumeTime()?.time;
  const firstPing = usePlume().surveyData?.view.track.time[0] ?? NaN;
  // Without its milliseconds, the first ping would fall before the ship's track.
  const start = time && formatStart(time === firstPing ? time + 999 : time);
  return (
    <button className="button field-beside" disabled={!start} onClick={() => setOptions({ start })}>
      <Clock /> Start at the clock
    </button>
  );
}

export function ModelStep(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const offered = OTHERS.filter((option) => {
    const file = FILES[findSectionTitle(option)];
    return file === undefined || file in options || option.name in options;
  });
  return (
    <Step number={3} title="Model">
      <div>
        {[...new Set(offered.map(findSectionTitle))].map((title) => (
          <Section
            key={title}
            title={title}
            options={offered.filter((each) => findSectionTitle(each) === title)}
          />
        ))}
      </div>
    </Step>
  );
}
