import type { InputInfo, OptionValue } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useInputInfo } from '../../api/queries.ts';
import { InputField } from '../../forms/InputField.tsx';
import { OptionField } from '../../forms/OptionField.tsx';
import { pickOptions, unsetOptions } from '../../forms/options.ts';
import { SettingsNotice } from '../../forms/SettingsNotice.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { formatCount, formatInstant, formatValue } from '../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { ConfigBar } from './ConfigBar.tsx';
import { FILE_OPTIONS, PLUME_OPTIONS, setOptions } from './form.ts';
import {
  noteAside,
  noteKept,
  setExtraInput,
  setSurvey,
  UPLOADERS,
  useCarriedOptions,
  type PlumeFile,
} from './inputs.ts';
import type { SurveyData } from './read-survey.ts';
import { usePlumeState } from './state.ts';
import { usePlume, usePlumeError } from './use-plume.ts';

/** An input that has expired keeps its place, so that it can be cleared. */
function useInput(id: OptionValue | undefined): InputInfo | undefined {
  const { data, error } = useInputInfo(id);
  return error ? { id: String(id), kind: 'none', names: ['No longer on the server'] } : data;
}

export function SurveyStep(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const survey = useInput(usePlumeState((state) => state.plumeInput));
  const [wind, drifters] = [useInput(options.wind), useInput(options.drifters)];
  const { hasSurvey, surveyData, surveyError, status, isLoading } = usePlume();
  const chooseHelp = (own: string, builtIn: string): string => (options.synthetic ? builtIn : own);
  return (
    <Step number={1} title="Survey">
      <ConfigBar />
      <InputField
        label="ADCP"
        help={chooseHelp(
          'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF. Several files make one survey.',
          'The built-in synthetic survey.',
        )}
        input={survey}
        uploader={UPLOADERS.survey}
        onClear={() => setSurvey(undefined)}
      />
      <CarriedSettings file="survey" />
      {!surveyError?.option && <ErrorNotice error={surveyError} />}
      {hasSurvey && !surveyData && isLoading && <Notice tone="busy">Reading the survey…</Notice>}
      {surveyData && <SurveyFacts {...surveyData} />}
      {surveyData && !status?.predicted && <WarningList summary={surveyData.summary} />}
      <InputField
        label="Wind"
        help={chooseHelp('Optional: NetCDF, or a station’s table.', 'The synthetic survey’s own.')}
        input={wind}
        uploader={UPLOADERS.wind}
        onClear={() => setExtraInput('wind', undefined)}
      />
      <CarriedSettings file="wind" />
      <FileOption file="wind" />
      <InputField
        label="Drifters"
        help={chooseHelp(
          'Optional: real tracks, to compare or to assimilate.',
          'The synthetic survey’s own.',
        )}
        input={drifters}
        uploader={UPLOADERS.drifters}
        onClear={() => setExtraInput('drifters', undefined)}
      />
      <CarriedSettings file="drifters" />
      <FileOption file="drifters" />
    </Step>
  );
}

function CarriedSettings({ file }: { file: PlumeFile }): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const { kept, aside } = useCarriedOptions();
  const names = kept[file] ?? [];
  return (
    <>
      <SettingsNotice
        lead={`Kept from the last ${file}, so check that they still apply`}
        settings={pickOptions(options, names)}
        described={PLUME_OPTIONS}
        remedy={['Clear them', () => setOptions(unsetOptions(names))]}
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

function FileOption({ file }: { file: keyof typeof FILE_OPTIONS }): ReactNode {
  const values = usePlumeState((state) => state.plumeOptions);
  const error = usePlumeError().firstError;
  const name = FILE_OPTIONS[file];
  const option = PLUME_OPTIONS.find((each) => each.name === name);
  if (!option || ![file, name, 'synthetic'].some((each) => each in values)) return null;
  return (
    <div className="fields plume-beside">
      <OptionField option={option} value={values[name]} error={error} onChange={setOptions} />
    </div>
  );
}

function SurveyFacts({ survey, view: { track, profiles, drifters } }: SurveyData): ReactNode {
  const speeds = track.u.map((u, i) => Math.hypot(u, track.v[i])).sort((a, b) => a - b);
  const [median, most] = [speeds.length >> 1, speeds.length - 1].map((i) => speeds[i].toFixed(2));
  const [top, bottom] = [0, -1].map((end) => formatValue(profiles.depth.at(end) ?? NaN));
  const facts: [string, string][] = [
    ['From', `${formatInstant(Date.parse(survey.start))} UTC`],
    ['To', `${formatInstant(Date.parse(survey.end))} UTC`],
    ['Profiles', `${formatCount(survey.measurements)}, from ${top} to ${bottom} m`],
    ['Current', `${median} m/s, up to ${most}`],
  ];
  if (drifters.length > 0) facts.push(['Drifters', formatCount(drifters.length)]);
  return (
    <div className="scan" role="group" aria-label="About the survey">
      <Facts facts={facts} />
    </div>
  );
}
