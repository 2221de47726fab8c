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
import { SettingsNotice } from '../../../forms/SettingsNotice.tsx';
import { UploadProgress } from '../../../forms/UploadProgress.tsx';
import { UrlBox } from '../../../forms/UrlBox.tsx';
import { PageSlot } from '../../../pages/PageSlot.tsx';
import { FileButton } from '../../../ui/FileButton.tsx';
import { ErrorNotice } from '../../../ui/Notice.tsx';
import { Step } from '../../../ui/Step.tsx';
import { useLatest } from '../../../ui/use-latest.ts';
import { RESTORE_OPTIONS, setOptions, useRestore } from '../state.ts';
import { readHeaderVariables } from './header-variables.ts';
import { SAMPLES } from './samples.ts';
import { ScanResult } from './ScanResult.tsx';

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

/** Lists the variables in the header of a file that is still being sent. */
function Variables({ file }: { file: File }): ReactNode {
  const { name, size, lastModified } = file;
  const names = useLatest([name, size, lastModified], () => readHeaderVariables(file));
  if (!names.isCurrent || !names.value) return null;
  return <p className="quiet">Variables: {names.value.join(', ')}</p>;
}
