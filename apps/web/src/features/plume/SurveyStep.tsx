import type { InputInfo, OptionValue } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useInputInfo } from '../../api/queries.ts';
import { InputField } from '../../forms/InputField.tsx';
import { OptionField } from '../../forms/OptionField.tsx';
import { pickOptions, unsetOptions } from '../../forms/options.ts';
import { SettingsNotice } from '../../forms/SettingsNotice.tsx';
import { formatCount, formatInstant, formatValue } from '../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../ui/messages.tsx';
import { Facts, Step } from '../../ui/panel.tsx';
import { ConfigBar } from './ConfigBar.tsx';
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
import { FILE_OPTIONS, PLUME_OPTIONS, setOptions, usePlumeState } from './state.ts';
import { usePlume, usePlumeError } from './use-plume.ts';

/** An input that has expired keeps its place, so that it can be cleared. */
function useInput(id: OptionValue | undefined): InputInfo | undefined {
  const { data, error } = useInputInfo(id);
  return error ? { id: String(id), kind: 'none', names: ['No longer on the server'] } : data;
}

const SURVEY_HELP =
  'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF. Several files make one survey.';

export function SurveyStep(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const survey = useInput(usePlumeState((state) => state.plumeInput));

  const { hasSurvey, surveyData, surveyError, status, isLoading } = usePlume();

  return (
    <Step number={1} title="Survey">
      <ConfigBar />
      <InputField
        label="ADCP"
        help={options.synthetic ? 'The built-in synthetic survey.' : SURVEY_HELP}
        input={survey}
        uploader={UPLOADERS.survey}
        onClear={() => setSurvey(undefined)}
      />
      <CarriedSettings file="survey" />
      {!surveyError?.option && <ErrorNotice error={surveyError} />}
      {hasSurvey && !surveyData && isLoading && <Notice tone="busy">Reading the survey…</Notice>}
      {surveyData && <SurveyFacts {...surveyData} />}
      {surveyData && !status?.predicted && <WarningList summary={surveyData.summary} />}
      <ExtraInput file="wind" label="Wind" help="Optional: NetCDF, or a station’s table." />
      <ExtraInput
        file="drifters"
        label="Drifters"
        help="Optional: real tracks, to compare or to assimilate."
      />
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

type ExtraInputProps = { file: keyof typeof FILE_OPTIONS } & Record<'label' | 'help', string>;

/** Takes the wind or the drifters, beside the option that says what is made of them. */
function ExtraInput({ file, label, help }: ExtraInputProps): ReactNode {
  const values = usePlumeState((state) => state.plumeOptions);
  const error = usePlumeError().firstError;
  const name = FILE_OPTIONS[file];
  const option = PLUME_OPTIONS.find((each) => each.name === name);
  return (
    <>
      <InputField
        label={label}
        help={values.synthetic ? 'The synthetic survey’s own.' : help}
        input={useInput(values[file])}
        uploader={UPLOADERS[file]}
        onClear={() => setExtraInput(file, undefined)}
      />
      <CarriedSettings file={file} />
      {option && [file, name, 'synthetic'].some((each) => each in values) && (
        <div className="fields plume-beside">
          <OptionField option={option} value={values[name]} error={error} onChange={setOptions} />
        </div>
      )}
    </>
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
