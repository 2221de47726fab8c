import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { useInputInfo } from '../../../api/queries.ts';
import {
  changeDataset,
  currentsUploader,
  openCurrents,
  useCurrents,
} from '../../../currents/state.ts';
import { DeleteUpload } from '../../../forms/DeleteUpload.tsx';
import { UploadProgress, UrlBox } from '../../../forms/InputField.tsx';
import { SettingsNotice } from '../../../forms/SettingsNotice.tsx';
import { PageSlot } from '../../../pages/page.tsx';
import { FileButton } from '../../../ui/controls.tsx';
import { useLatest } from '../../../ui/hooks.ts';
import { ErrorNotice } from '../../../ui/messages.tsx';
import { Step } from '../../../ui/panel.tsx';
import { RESTORE_OPTIONS, setOptions, useRestore } from '../state.ts';
import { ScanResult } from './ScanResult.tsx';

const BERKELEY = 'https://transport.me.berkeley.edu/thredds/dodsC/root';

/** The built-in sample has no URL. The server fetches the others, and only once they are chosen. */
const SAMPLES: { label: string; url?: string }[] = [
  { label: 'Monterey Bay, synthetic (works offline)' },
  {
    label: 'Monterey Bay radar, 2017 (UC Berkeley)',
    url: `${BERKELEY}/MontereyBay/MontereyBay_2km_original.nc`,
  },
  {
    label: 'Martha’s Vineyard radar, 2014 (UC Berkeley)',
    url: `${BERKELEY}/WHOI-HFR/WHOI_HFR_2014_restored.nc`,
  },
];

export function DataStep(): ReactNode {
  const input = useCurrents((state) => state.input);
  const info = useInputInfo(input).data;
  const { pending, error } = currentsUploader.useState();
  return (
    <Step number={1} title="Data">
      <UrlBox
        key={info?.id}
        label="Dataset URL"
        verb="Scan"
        onOpen={(url) => void openCurrents({ url })}
        opened={info?.kind === 'url' ? info.names[0] : ''}
      />
      <div className="data-sources">
        <FileButton label="Data files" multiple onPick={(file) => void openCurrents({ file })}>
          <Upload /> Choose files
        </FileButton>
        <select
          aria-label="Samples"
          value=""
          onChange={({ target }) => {
            const { url } = SAMPLES[Number(target.value)];
            void openCurrents(url ? { url } : { sample: 'synthetic' });
          }}
        >
          <option value="" hidden>
            Try a sample…
          </option>
          {SAMPLES.map(({ label }, i) => (
            <option key={label} value={i}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <ErrorNotice error={error} />
      <ClearedOptions />
      <PageSlot name="data" />
      {pending ? (
        <UploadProgress {...pending}>
          {'file' in pending.source && <Variables file={pending.source.file[0]} />}
        </UploadProgress>
      ) : input ? (
        <ScanResult info={info} />
      ) : (
        <p className="quiet">
          NetCDF, NcML or CODAR totals, plain or zipped. Several files make one series. An earlier
          result opens with its filled cells marked.
        </p>
      )}
      {info?.kind === 'files' && !pending && (
        <DeleteUpload
          key={info.id}
          id={info.id}
          onDeleted={() => changeDataset(undefined, 'deletion')}
        />
      )}
    </Step>
  );
}

function ClearedOptions(): ReactNode {
  const cleared = useRestore((state) => state.clearedOptions);
  return (
    <SettingsNotice
      lead="Set for the last data, and cleared"
      settings={cleared}
      described={RESTORE_OPTIONS}
      remedy={['Use them again', () => setOptions(cleared)]}
      onDone={() => useRestore.setState({ clearedOptions: {} })}
    />
  );
}

function Variables({ file }: { file: File }): ReactNode {
  const { name, size, lastModified } = file;
  const names = useLatest([name, size, lastModified], () => readHeaderVariables(file));
  if (!names.isCurrent || !names.value) return null;
  return <p className="quiet">Variables: {names.value.join(', ')}</p>;
}

/** A longer header is left for the server to read. */
const HEADER_BYTES = 2 ** 20;

async function readHeaderVariables(file: File): Promise<string[] | undefined> {
  try {
    if ((await file.slice(0, 3).text()) !== 'CDF') return undefined;
    const { NetCDFReader } = await import('netcdfjs');
    const reader = new NetCDFReader(await file.slice(0, HEADER_BYTES).arrayBuffer());
    return reader.variables.map(({ name }) => name);
  } catch {
    // If something is wrong with the file, the scan will say what.
    return undefined;
  }
}
