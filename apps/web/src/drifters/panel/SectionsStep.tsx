import { SECTION_FORMATS, type SectionFormat } from '@seamend/core/contracts';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { countText, instantText } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Warnings } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { useBench } from '../bench/bench.ts';
import type { View } from '../bench/view.ts';
import { stepText } from '../charts/strips.ts';
import { setDeskOptions, useDesk } from '../desk.ts';
import { useDownload } from './use-download.ts';
import { flagsText, sectionText } from '../words.ts';

const PAGE = 30;
const FORMAT_WORDS: Record<SectionFormat, string> = { mat: 'MATLAB', csv: 'CSV', nc: 'NetCDF' };

export function SectionsStep({ view }: { view: View }): ReactNode {
  const format = useDesk((desk) => desk.options.format);
  const download = useDownload();
  const warnings = useBench((bench) => bench.warnings);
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
            <thead>
              <tr>
                <th>No.</th>
                <th>Start, UTC</th>
                <th>Lasts</th>
                <th>Fixes</th>
                <th>Flags</th>
                <th>
                  <span className="unseen">Download</span>
                </th>
              </tr>
            </thead>
            <tbody>
              {view.sections.slice(0, shown).map(({ number, time, ...flags }) => (
                <tr key={number}>
                  <th>{sectionText(number)}</th>
                  <td>{instantText(time[0]).slice(0, 16)}</td>
                  <td>{stepText((time[time.length - 1] - time[0]) / 1000)}</td>
                  <td>{countText(time.length)}</td>
                  <td>{flagsText(flags)}</td>
                  <td>
                    <IconButton
                      label={`Download section ${sectionText(number)}`}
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
              Show more of the {countText(view.sections.length)}
            </button>
          )}
        </div>
      )}
      <label className="field">
        Format
        <select
          aria-label="Format"
          value={String(format ?? SECTION_FORMATS[0])}
          onChange={({ target }) => setDeskOptions({ format: target.value })}
        >
          {SECTION_FORMATS.map((name) => (
            <option key={name} value={name}>
              {FORMAT_WORDS[name]}
            </option>
          ))}
        </select>
      </label>
      <Warnings warnings={warnings ?? []} />
    </Step>
  );
}
