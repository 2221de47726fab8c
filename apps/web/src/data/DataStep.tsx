import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { OPTIONS, setOptions } from '../options/options.ts';
import { SettingsNotice } from '../options/SettingsNotice.tsx';
import { useLatest } from '../scene/use-latest.ts';
import { useAnswer } from '../server/queries.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { setTraceOptions, TRACE_OPTIONS } from '../trace/trace-options.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import './data.css';
import { DeleteUpload } from './DeleteUpload.tsx';
import { headerVariables } from './header-variables.ts';
import { dataUpload, openInput, useCleared } from './open-input.ts';
import { SAMPLES } from './samples.ts';
import { ScanResult } from './ScanResult.tsx';
import { Sending } from './Sending.tsx';
import { UrlBox } from './UrlBox.tsx';

export function DataStep(): ReactNode {
  const input = useSession((state) => state.input);
  const info = useAnswer('input', input ? { input } : undefined).data;
  const { sending, error } = dataUpload.useState();
  return (
    <Step number={1} title="Data">
      <UrlBox
        key={info?.id}
        label="Dataset URL"
        verb="Scan"
        onGive={(url) => void openInput({ url })}
        opened={info?.kind === 'url' ? info.names[0] : ''}
      />
      <div className="data-sources">
        <FileButton label="Data files" multiple onPick={(file) => void openInput({ file })}>
          <Upload /> Choose files
        </FileButton>
        <select
          aria-label="Samples"
          value=""
          onChange={({ target }) => {
            const { url } = SAMPLES[Number(target.value)];
            void openInput(url ? { url } : { sample: 'synthetic' });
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
      {error && <Notice tone="error">{error}</Notice>}
      <ClearedSettings />
      {sending ? (
        <Sending {...sending}>
          {'file' in sending.offer && <Variables file={sending.offer.file[0]} />}
        </Sending>
      ) : input ? (
        <ScanResult info={info} />
      ) : (
        <p className="quiet">
          NetCDF, NcML or CODAR totals, plain or zipped. Several files make one series. An earlier
          result opens with its filled cells marked.
        </p>
      )}
      {info?.kind === 'files' && !sending && (
        <DeleteUpload
          key={info.id}
          id={info.id}
          onGone={() => update({ ...FRESH_VIEW, input: undefined })}
        />
      )}
    </Step>
  );
}

function ClearedSettings(): ReactNode {
  const { options = {}, traceOptions = {} } = useCleared();
  return (
    <>
      <SettingsNotice
        lead="Set for the last data, and cleared"
        settings={options}
        described={OPTIONS}
        remedy={['Use them again', () => setOptions(options)]}
        onDone={() => useCleared.setState({ options: undefined })}
      />
      <SettingsNotice
        lead="Set in Trace for the last data, and cleared"
        settings={traceOptions}
        described={TRACE_OPTIONS}
        remedy={['Use them again', () => setTraceOptions(traceOptions)]}
        onDone={() => useCleared.setState({ traceOptions: undefined })}
      />
    </>
  );
}

/** Read from the header of a file that is still being sent. */
function Variables({ file }: { file: File }): ReactNode {
  const { name, size, lastModified } = file;
  const names = useLatest([name, size, lastModified], () => headerVariables(file));
  if (!names.isCurrent || !names.value) return null;
  return <p className="quiet">Variables: {names.value.join(', ')}</p>;
}
