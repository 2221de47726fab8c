import { SECTION_FORMATS, type SectionFormat } from '@seamend/core/contracts';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatCount, formatInstant } from '../../../ui/format.ts';
import { IconButton } from '../../../ui/IconButton.tsx';
import { WarningList } from '../../../ui/Notice.tsx';
import { Step } from '../../../ui/Step.tsx';
import { TableHead } from '../../../ui/TableHead.tsx';
import { useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatEndFlags, formatSectionNumber, formatStep } from '../format.ts';
import { setOptions, useInputs } from '../inputs.ts';
import { useDownload } from './use-download.ts';

const PAGE = 30;
const FORMAT_LABELS: Record<SectionFormat, string> = { mat: 'MATLAB', csv: 'CSV', nc: 'NetCDF' };

export function SectionsStep({ view }: { view: TrackView }): ReactNode {
  const format = useInputs((inputs) => inputs.options.format);
  const download = useDownload();
  const downloaded = useEditor((editor) => editor.downloaded);
  const [shown, setShown] = useState(PAGE);
  return (
    <Step number={4} title="Sections">
      {view.sections.length === 0 ? (
        <p className="quiet">
          Press Punch out to move the active range here, as a clean section with its velocities.
        </p>
      ) : (
        <div className="scrolled" tabIndex={0} role="group" aria-label="List of sections">
          <table className="sections" aria-label="Sections">
            <TableHead
              columns={[
                'No.',
                'Start, UTC',
                'Lasts',
                'Fixes',
                'Flags',
                <span className="unseen">Download</span>,
              ]}
            />
            <tbody>
              {view.sections.slice(0, shown).map(({ number, time, ...flags }) => (
                <tr key={number}>
                  <th>{formatSectionNumber(number)}</th>
                  <td>{formatInstant(time[0]).slice(0, 16)}</td>
                  <td>{formatStep((time[time.length - 1] - time[0]) / 1000)}</td>
                  <td>{formatCount(time.length)}</td>
                  <td>{formatEndFlags(flags)}</td>
                  <td>
                    <IconButton
                      label={`Download section ${formatSectionNumber(number)}`}
                      icon={Download}
                      disabled={!download}
                      onClick={() => download?.(view, [number])}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          {shown < view.sections.length && (
            <button className="link" onClick={() => setShown(shown + 5 * PAGE)}>
              Show more of the {formatCount(view.sections.length)}
            </button>
          )}
        </div>
      )}
      <label className="field">
        Format
        <select
          aria-label="Format"
          value={String(format ?? SECTION_FORMATS[0])}
          onChange={({ target }) => setOptions({ format: target.value })}
        >
          {SECTION_FORMATS.map((name) => (
            <option key={name} value={name}>
              {FORMAT_LABELS[name]}
            </option>
          ))}
        </select>
      </label>
      <WarningList summary={downloaded} />
    </Step>
  );
}
