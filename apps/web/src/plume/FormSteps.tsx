import type { OptionDescription } from '@seamend/core/contracts';
import { Clock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { OptionGroup } from '../options/OptionGroup.tsx';
import { update, useSession } from '../session/session.ts';
import { textOf } from '../ui/file-text.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { useAction } from '../ui/use-action.ts';
import { useClock } from './clock.ts';
import { loadConfig, saveConfig } from './config.ts';
import { chosenDrifters, ownOptions, PLUME_OPTIONS, setOptions, toggleDrifter } from './form.ts';
import { usePlume, usePlumeFault } from './use-plume.ts';

const WHERE = ['points', 'depth', 'fromDrifter', 'dyeMinutes', 'fromShip'];
const WHEN = ['start', 'hours', 'at'];
/** With more drifters, a button for each would fill the panel. */
const MOST_BUTTONS = 16;

const named = (names: string[]): OptionDescription[] =>
  names.flatMap((name) => PLUME_OPTIONS.filter((option) => option.name === name));

const TITLES: Partial<Record<string, string>> = { Release: 'Prediction', Reading: 'Drifter table' };
const titleOf = ({ group }: OptionDescription): string => TITLES[group] ?? group;
/** Files are sent on their own. */
const OTHERS = PLUME_OPTIONS.filter(
  ({ name, group, isInput }) =>
    group !== 'Survey' && !isInput && ![...WHERE, ...WHEN].includes(name),
);
/** These sections tell how to read a file, and show only once there is one. */
const FILES: Partial<Record<string, string>> = {
  'Wind table': 'wind',
  'Drifter table': 'drifters',
};

type SectionProps = Pick<Parameters<typeof OptionGroup>[0], 'title' | 'options' | 'children'>;

function Section({ isMain = false, ...section }: SectionProps & { isMain?: boolean }): ReactNode {
  const values = useSession((state) => state.plumeOptions);
  const fault = usePlumeFault().any;
  return (
    <OptionGroup
      {...section}
      values={values}
      found={{}}
      fault={fault}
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
        <Section title="Where" options={named(WHERE)} isMain>
          <PlaceTools />
        </Section>
        <Section title="When" options={named(WHEN)} isMain>
          <StartButton />
        </Section>
      </div>
    </Step>
  );
}

function PlaceTools(): ReactNode {
  const options = useSession((state) => state.plumeOptions);
  const drifters = usePlume().look?.view.drifters ?? [];
  return (
    <div className="stack field-tools">
      {drifters.length > 0 && drifters.length <= MOST_BUTTONS && (
        <div className="row" role="group" aria-label="Release from a real drifter">
          {drifters.map(({ id }) => (
            <button
              key={id}
              className="button"
              aria-pressed={chosenDrifters(options).includes(id)}
              onClick={() => toggleDrifter(id)}
            >
              {id}
            </button>
          ))}
        </div>
      )}
      <p className="quiet">
        Click the map to release there, and a point again to remove it. With nothing chosen, a
        drifter leaves the ship.
      </p>
    </div>
  );
}

function StartButton(): ReactNode {
  const time = useClock()?.time;
  const start = time && new Date(1000 * Math.floor(time / 1000)).toISOString().slice(0, 19);
  return (
    <button className="button field-beside" disabled={!start} onClick={() => setOptions({ start })}>
      <Clock /> Start at the clock
    </button>
  );
}

export function ModelStep(): ReactNode {
  const options = useSession((state) => state.plumeOptions);
  const offered = OTHERS.filter((option) => {
    const file = FILES[titleOf(option)];
    return file === undefined || file in options || option.name in options;
  });
  return (
    <Step number={3} title="Model">
      <div>
        {[...new Set(offered.map(titleOf))].map((title) => (
          <Section
            key={title}
            title={title}
            options={offered.filter((each) => titleOf(each) === title)}
          />
        ))}
      </div>
      <ConfigButtons />
    </Step>
  );
}

function ConfigButtons(): ReactNode {
  const { synthetic, wind, drifters, ...others } = useSession((state) => state.plumeOptions);
  const { own } = usePlumeFault();
  const [lacking, setLacking] = useState<string[]>([]);
  const action = useAction();
  const load = async (file: File): Promise<void> => {
    setLacking([]);
    setLacking(loadConfig(await textOf(file), file.name));
  };
  return (
    <>
      <div className="row">
        <button
          className="button"
          disabled={own !== undefined}
          onClick={() => action.run(saveConfig)}
        >
          Save YAML
        </button>
        <FileButton
          label="Configuration file"
          accept=".yaml,.yml"
          onPick={([file]) => action.run(() => load(file))}
        >
          Load YAML
        </FileButton>
        <button
          className="button plain"
          disabled={Object.keys(others).length === 0}
          onClick={() => update({ plumeOptions: ownOptions({ synthetic, wind, drifters }) })}
        >
          Reset
        </button>
      </div>
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
      {lacking.length > 0 && (
        <Notice tone="info">
          A page cannot follow the paths in a configuration, so add {lacking.join(', ')} above.{' '}
          <button className="link" onClick={() => setLacking([])}>
            Done
          </button>
        </Notice>
      )}
    </>
  );
}
