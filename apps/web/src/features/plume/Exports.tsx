import type { JobStatus } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { openCurrents } from '../../currents/state.ts';
import { getContext2d } from '../../ui/canvas.ts';
import { useAction } from '../../ui/hooks.ts';
import { ErrorNotice } from '../../ui/messages.tsx';
import { Code } from '../../ui/panel.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { CONFIG_NAME, saveConfig } from './config.ts';
import { toForm } from './state.ts';

const FIELD = 'field.nc';
const EXPORTS: [file: string, holds: string, format: string][] = [
  [FIELD, 'The current and its errors', 'NetCDF'],
  ['plume.nc', 'Paths and probability', 'NetCDF'],
  ['plume.geojson', 'Paths and contours', 'GeoJSON'],
  ['summary.json', 'The answer and the fit', 'JSON'],
  ['paths.svg', 'Figure of the plume', 'SVG'],
  ['field.svg', 'Figure of the current', 'SVG'],
  ['track.svg', 'Figure of the ship’s track', 'SVG'],
  ['profiles.svg', 'Figure of the profiles', 'SVG'],
];

export function Exports({ job }: { job: JobStatus }): ReactNode {
  const action = useAction();
  const toViewUrl = (file: string): string => `api/jobs/${job.id}/view/${file}`;
  const button = (text: string, label: string, act: () => Promise<void>): ReactNode => (
    <button className="button" aria-label={label} onClick={() => action.run(act)}>
      {text}
    </button>
  );
  return (
    <>
      <ul className="plume-exports" aria-label="Exports">
        {EXPORTS.map(([file, holds, format]) => (
          <li key={file}>
            <span>{holds}</span>
            {file === FIELD &&
              button('View', 'View the current in Restore and Trace', () => view(toViewUrl(file)))}
            {format === 'SVG' &&
              button('PNG', `${holds} as PNG`, () => savePng(toViewUrl(file), file))}
            <a
              className="button"
              aria-label={`${holds} as ${format}`}
              href={toViewUrl(file)}
              download={file}
            >
              {format}
            </a>
          </li>
        ))}
        <li>
          <span>This job’s configuration</span>
          {button('YAML', 'This job’s configuration as YAML', () => saveConfig(toForm(job)))}
        </li>
      </ul>
      <ErrorNotice error={action.error} />
      <div className="stack command-line">
        <p className="quiet">With the YAML beside your files, this repeats the job.</p>
        <Code label="Command line">{`seamend plume --config ${CONFIG_NAME} -o plume`}</Code>
      </div>
    </>
  );
}

async function view(url: string): Promise<void> {
  const reply = await fetch(url);
  if (!reply.ok) throw new Error(`The server no longer has ${FIELD}.`);
  await openCurrents({ file: [new File([await reply.blob()], FIELD)] });
}

/** Saves a figure at twice its size, which is sharp in print. */
async function savePng(url: string, name: string): Promise<void> {
  const figure = Object.assign(new Image(), { src: url });
  await figure.decode();
  const size = { width: 2 * figure.width, height: 2 * figure.height };
  const canvas = Object.assign(document.createElement('canvas'), size);
  getContext2d(canvas).drawImage(figure, 0, 0, size.width, size.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error(`This browser could not draw ${name}.`);
  saveFile(name.replace(/svg$/, 'png'), png);
}
