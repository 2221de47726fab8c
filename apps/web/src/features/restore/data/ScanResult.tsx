import type { ErrorReport, InputInfo, ScanReport } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useAnswer } from '../../../api/queries.ts';
import { useScan } from '../../../currents/use-scan.ts';
import { unsetOptions } from '../../../forms/options.ts';
import { LinkButton } from '../../../ui/controls.tsx';
import { formatCount, formatTime, formatUnit, formatValue, pluralise } from '../../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../../ui/messages.tsx';
import { Facts } from '../../../ui/panel.tsx';
import { RESTORE_OPTIONS, setOptions, useRestore } from '../state.ts';
import { Catalog } from './Catalog.tsx';
import { findNumbering } from './numbering.ts';

export function ScanResult({ info }: { info: InputInfo | undefined }): ReactNode {
  const { reading, report, catalog, error, isScanning, retry } = useScan();
  const isResult = useAnswer('outline', report && reading && { subject: reading }).data?.restored;
  if (catalog) return <Catalog {...catalog} />;
  return (
    <>
      {isScanning && <Notice tone="busy">Scanning…</Notice>}
      <ErrorNotice error={error}>
        {error?.code === 'remote-failure' && <LinkButton onClick={retry}>Try again</LinkButton>}
      </ErrorNotice>
      {error && <ChoicePicker key={error.option} {...error} />}
      {report && <Summary report={report} info={info} />}
      {info && <Numbering names={info.names} />}
      {isResult && (
        <Notice tone="info">
          This is an earlier result. The globe shows it as it was saved, so there is nothing to run.
        </Notice>
      )}
      {report && (
        <WarningList
          summary={{ warnings: report.Warnings, warningReports: report.WarningReports }}
        />
      )}
    </>
  );
}

function Summary({ report, info }: { report: ScanReport; info: InputInfo | undefined }): ReactNode {
  const { Dataset, Coverage, VelocityInfo, SpaceInfo } = report;
  const { LongitudeResolution: columns, LatitudeResolution: rows } = SpaceInfo.DataResolution;
  const { Times: times } = Coverage;
  const ends = [...new Set([times[0], times[times.length - 1]])].map(formatTime);
  const facts = [
    ['Frames', formatCount(times.length)],
    ['UTC', ends.join(' to ')],
    ['Grid', `${columns} × ${rows} cells of ${formatValue(Dataset.CellSizeKm)} km`],
    [
      'Velocity',
      `${VelocityInfo.EastVelocityName} and ${VelocityInfo.NorthVelocityName}, in ${formatUnit(Dataset.VelocityUnit)}`,
    ],
  ] as const;
  return (
    <div className="scan" role="group" aria-label="Scan">
      <h3>
        {Dataset.Name}
        {Dataset.Files > 1 && ` and ${pluralise(Dataset.Files - 1, 'more file')}`}
      </h3>
      {info?.kind === 'sample' && (
        <p className="quiet">Synthetic: made-up currents on a real coastline.</p>
      )}
      <Facts facts={facts} />
    </div>
  );
}

/** Offers what the input holds, where the scan could not tell which to take. */
function ChoicePicker({ option, choices = [] }: ErrorReport): ReactNode {
  const described = RESTORE_OPTIONS.find(({ name }) => name === option);
  if (!described || choices.length === 0) return null;
  return (
    <label>
      Pick the {described.label.toLowerCase()}
      <select value="" onChange={({ target }) => setOptions({ [described.name]: target.value })}>
        <option hidden />
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </label>
  );
}

function Numbering({ names }: { names: string[] }): ReactNode {
  const isSeparate = useRestore((state) => state.options.minFileIndex !== undefined);
  const numbering = findNumbering(names);
  if (!numbering) return null;
  const joined = unsetOptions(Object.keys(numbering));
  return (
    <label className="switch">
      <input
        type="checkbox"
        checked={isSeparate}
        onChange={() => setOptions(isSeparate ? joined : numbering)}
      />
      Restore each of the {names.length} files by itself, into a zip
    </label>
  );
}
