import { SECTION_FORMATS, type SectionFormat } from '@seamend/core/contracts';
import { useIsMutating, useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton, LinkButton, Select } from '../../../ui/controls.tsx';
import { formatCount, formatInstant } from '../../../ui/format.ts';
import { WarningList } from '../../../ui/messages.tsx';
import { Step, TableHead } from '../../../ui/panel.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatEndFlags, formatSectionNumber, formatStep } from '../format.ts';
import { collectInputOptions, setOptions, useInputs } from '../inputs.ts';
import { requestDrifterData, useRequestBuilder } from '../queries.ts';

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
            <LinkButton onClick={() => setShown(shown + 5 * PAGE)}>
              Show more of the {formatCount(view.sections.length)}
            </LinkButton>
          )}
        </div>
      )}
      <label className="field">
        Format
        <Select
          aria-label="Format"
          value={SECTION_FORMATS.find((name) => name === format) ?? SECTION_FORMATS[0]}
          choices={SECTION_FORMATS}
          format={(name) => FORMAT_LABELS[name]}
          onChange={(name) => setOptions({ format: name })}
        />
      </label>
      <WarningList summary={downloaded} />
    </Step>
  );
}

const mutationKey = ['sections'];

/** Returns a function that downloads some sections, or undefined while others are being written. */
export function useDownload(): ((view: TrackView, sections: number[]) => void) | undefined {
  const [inputs, buildRequest] = [useInputs(), useRequestBuilder()];
  const { mutate } = useMutation({
    mutationKey,
    async mutationFn({ view, sections }: { view: TrackView; sections: number[] }) {
      if (!buildRequest) return;
      useEditor.setState({ error: undefined });
      const options = {
        format: inputs.options.format,
        ...collectInputOptions(inputs, 'bathymetry', 'tide'),
      };
      const { name, bytes, ...downloaded } = await requestDrifterData('download', {
        ...buildRequest(options, view.log),
        sections,
      });
      saveFile(name, new Blob([bytes]));
      useEditor.setState({ downloaded });
    },
    onError: (error) => useEditor.setState({ error }),
  });
  const isBusy = useIsMutating({ mutationKey }) > 0;
  return isBusy ? undefined : (view, sections) => mutate({ view, sections });
}
