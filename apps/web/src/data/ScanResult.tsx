import type { ErrorReport, InputInfo, ScanReport } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { OPTIONS, setOptions } from '../options/options.ts';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import { Facts } from '../ui/Facts.tsx';
import { countText, plural, timeText, unitText, valueText } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { Catalog } from './Catalog.tsx';
import { numberingOf } from './numbering.ts';
import { useScan } from './use-scan.ts';

export function ScanResult({ info }: { info: InputInfo | undefined }): ReactNode {
  const { reading, report, catalog, error, isScanning, retry } = useScan();
  const isResult = useAnswer('outline', report && reading && { subject: reading }).data?.restored;
  if (catalog) return <Catalog {...catalog} />;
  return (
    <>
      {isScanning && <Notice tone="busy">Scanning…</Notice>}
      {error && (
        <Notice tone="error">
          {error.message}{' '}
          {error.code === 'remote-failure' && (
            <button className="link" onClick={retry}>
              Try again
            </button>
          )}
        </Notice>
      )}
      {error && <Picker key={error.option} {...error} />}
      {report && <Summary report={report} info={info} />}
      {info && <Numbering names={info.names} />}
      {isResult && (
        <Notice tone="info">
          This is an earlier result. The globe shows it as it was saved, so there is nothing to run.
        </Notice>
      )}
      {report && <Warnings warnings={report.Warnings} />}
    </>
  );
}

function Summary({ report, info }: { report: ScanReport; info: InputInfo | undefined }): ReactNode {
  const { Dataset, Coverage, VelocityInfo, SpaceInfo } = report;
  const { LongitudeResolution: columns, LatitudeResolution: rows } = SpaceInfo.DataResolution;
  const { Times: times } = Coverage;
  const ends = [...new Set([times[0], times[times.length - 1]])].map(timeText);
  const facts = [
    ['Frames', countText(times.length)],
    ['UTC', ends.join(' to ')],
    ['Grid', `${columns} × ${rows} cells of ${valueText(Dataset.CellSizeKm)} km`],
    [
      'Velocity',
      `${VelocityInfo.EastVelocityName} and ${VelocityInfo.NorthVelocityName}, in ${unitText(Dataset.VelocityUnit)}`,
    ],
  ] as const;
  return (
    <div className="scan" role="group" aria-label="Scan">
      <h3>
        {Dataset.Name}
        {Dataset.Files > 1 && ` and ${plural(Dataset.Files - 1, 'more file')}`}
      </h3>
      {info?.kind === 'sample' && (
        <p className="quiet">Synthetic: made-up currents on a real coastline.</p>
      )}
      <Facts facts={facts} />
    </div>
  );
}

/** Offers what the input holds, where the scan could not tell which to take. */
function Picker({ option, choices = [] }: ErrorReport): ReactNode {
  const described = OPTIONS.find(({ name }) => name === option);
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
  const isSeparate = useSession((state) => state.options.minFileIndex !== undefined);
  const numbering = numberingOf(names);
  if (!numbering) return null;
  const joined = Object.fromEntries(Object.keys(numbering).map((name) => [name, undefined]));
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
