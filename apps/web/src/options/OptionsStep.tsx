import type { OptionDescription, Options, ScanReport } from '@seamend/core/contracts';
import { useMemo, type ComponentType, type ReactNode } from 'react';
import { useScan } from '../data/use-scan.ts';
import { useSession } from '../session/session.ts';
import { Step } from '../ui/Step.tsx';
import { boundsOf, optionsOfBox } from './box.ts';
import { AreaTools, FillPreview, TimeTools } from './GroupTools.tsx';
import { OptionGroup } from './OptionGroup.tsx';
import { OPTIONS, setOptions } from './options.ts';
import { SettingsButtons } from './SettingsButtons.tsx';
import { useFault } from './use-fault.ts';

type Group = OptionDescription['group'];

const GROUPS = [...new Set(OPTIONS.map(({ group }) => group))];

/** The groups that most users need start open. Plain ones sit two to a row, with no help beneath. */
const LAYOUT: Partial<Record<Group, { isPlain?: true; Tools?: ComponentType }>> = {
  Area: { isPlain: true, Tools: AreaTools },
  Time: { isPlain: true, Tools: TimeTools },
  Gaps: { Tools: FillPreview },
  Method: {},
};

export function OptionsStep(): ReactNode {
  return (
    <Step number={2} title="Options">
      <div>
        {GROUPS.map((group) => (
          <RestoreGroup key={group} group={group} />
        ))}
      </div>
      <SettingsButtons />
    </Step>
  );
}

function RestoreGroup({ group }: { group: Group }): ReactNode {
  const values = useSession((state) => state.options);
  const { report } = useScan();
  const fault = useFault();
  const variables = useMemo(() => report?.Dataset.Variables.map(({ Name }) => Name), [report]);
  const found = report ? foundIn(report, values) : {};
  const options = OPTIONS.filter((option) => option.group === group);
  const { isPlain, Tools } = LAYOUT[group] ?? {};
  return (
    <OptionGroup
      title={group}
      {...{ options, values, found, variables, fault, isPlain }}
      onChange={setOptions}
      startsOpen={group in LAYOUT}
    >
      {Tools && <Tools />}
    </OptionGroup>
  );
}

/** The times and bounds of the data. Left as they are, they choose all of it. */
function foundIn(report: ScanReport, values: Options): Options {
  const times = values.time === undefined ? report.Coverage.Times : [];
  return { ...optionsOfBox(boundsOf(report)), minTime: times.at(0), maxTime: times.at(-1) };
}
