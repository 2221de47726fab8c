import type { InputInfo, OptionValue } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { InputField } from '../data/InputField.tsx';
import { OptionField } from '../options/OptionField.tsx';
import { pickOptions, unset } from '../options/pick-options.ts';
import { SettingsNotice } from '../options/SettingsNotice.tsx';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import { Facts } from '../ui/Facts.tsx';
import { countText, instantText, valueText } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { ConfigBar } from './ConfigBar.tsx';
import { BESIDE_FILES, PLUME_OPTIONS, setOptions } from './form.ts';
import {
  noteAside,
  noteKept,
  setFurtherFile,
  setSurvey,
  UPLOADS,
  useCarried,
  type PlumeFile,
} from './inputs.ts';
import type { SurveyLook } from './look-at-survey.ts';
import { usePlume, usePlumeFault } from './use-plume.ts';

/** One that has expired keeps its place, so that it can be cleared. */
function useInput(id: OptionValue | undefined): InputInfo | undefined {
  const { data, error } = useAnswer('input', typeof id === 'string' ? { input: id } : undefined);
  return error ? { id: String(id), kind: 'none', names: ['No longer on the server'] } : data;
}

export function SurveyStep(): ReactNode {
  const options = useSession((state) => state.plumeOptions);
  const survey = useInput(useSession((state) => state.plumeInput));
  const [wind, drifters] = [useInput(options.wind), useInput(options.drifters)];
  const { hasSurvey, look, surveyFault, status, isLoading } = usePlume();
  const helpOf = (own: string, builtIn: string): string => (options.synthetic ? builtIn : own);
  return (
    <Step number={1} title="Survey">
      <ConfigBar />
      <InputField
        label="ADCP"
        help={helpOf(
          'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF. Several files make one survey.',
          'The built-in synthetic survey.',
        )}
        input={survey}
        upload={UPLOADS.survey}
        onClear={() => setSurvey(undefined)}
      />
      <CarriedSettings file="survey" />
      {surveyFault && !surveyFault.option && <Notice tone="error">{surveyFault.message}</Notice>}
      {hasSurvey && !look && isLoading && <Notice tone="busy">Reading the survey…</Notice>}
      {look && <SurveyFacts {...look} />}
      {look && !status?.predicted && <Warnings warnings={look.warnings} />}
      <InputField
        label="Wind"
        help={helpOf('Optional: NetCDF, or a station’s table.', 'The synthetic survey’s own.')}
        input={wind}
        upload={UPLOADS.wind}
        onClear={() => setFurtherFile('wind', undefined)}
      />
      <CarriedSettings file="wind" />
      <Beside file="wind" />
      <InputField
        label="Drifters"
        help={helpOf(
          'Optional: real tracks, to compare or to assimilate.',
          'The synthetic survey’s own.',
        )}
        input={drifters}
        upload={UPLOADS.drifters}
        onClear={() => setFurtherFile('drifters', undefined)}
      />
      <CarriedSettings file="drifters" />
      <Beside file="drifters" />
    </Step>
  );
}

function CarriedSettings({ file }: { file: PlumeFile }): ReactNode {
  const options = useSession((state) => state.plumeOptions);
  const { kept, aside } = useCarried();
  const names = kept[file] ?? [];
  return (
    <>
      <SettingsNotice
        lead={`Kept from the last ${file}, so check that they still apply`}
        settings={pickOptions(options, names)}
        described={PLUME_OPTIONS}
        remedy={['Clear them', () => setOptions(unset(names))]}
        onDone={() => noteKept(file, undefined)}
      />
      <SettingsNotice
        lead={`Set aside until you add the ${file}`}
        settings={aside[file] ?? {}}
        described={PLUME_OPTIONS}
        doneLabel="Forget them"
        onDone={() => noteAside(file, undefined)}
      />
    </>
  );
}

function Beside({ file }: { file: keyof typeof BESIDE_FILES }): ReactNode {
  const values = useSession((state) => state.plumeOptions);
  const fault = usePlumeFault().any;
  const name = BESIDE_FILES[file];
  const option = PLUME_OPTIONS.find((each) => each.name === name);
  if (!option || ![file, name, 'synthetic'].some((each) => each in values)) return null;
  return (
    <div className="fields plume-beside">
      <OptionField
        option={option}
        value={values[name]}
        found={undefined}
        suggestions={undefined}
        fault={fault?.option === name ? fault.message : undefined}
        onChange={setOptions}
      />
    </div>
  );
}

function SurveyFacts({ survey, view: { track, profiles, drifters } }: SurveyLook): ReactNode {
  const speeds = track.u.map((u, i) => Math.hypot(u, track.v[i])).sort((a, b) => a - b);
  const [median, most] = [speeds.length >> 1, speeds.length - 1].map((i) => speeds[i].toFixed(2));
  const [top, bottom] = [0, -1].map((end) => valueText(profiles.depth.at(end) ?? NaN));
  const facts: [string, string][] = [
    ['From', `${instantText(Date.parse(survey.start))} UTC`],
    ['To', `${instantText(Date.parse(survey.end))} UTC`],
    ['Profiles', `${countText(survey.measurements)}, from ${top} to ${bottom} m`],
    ['Current', `${median} m/s, up to ${most}`],
  ];
  if (drifters.length > 0) facts.push(['Drifters', countText(drifters.length)]);
  return (
    <div className="scan" role="group" aria-label="About the survey">
      <Facts facts={facts} />
    </div>
  );
}
