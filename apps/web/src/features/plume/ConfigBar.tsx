import { useState, type ReactNode } from 'react';
import { FileButton } from '../../ui/FileButton.tsx';
import { ErrorNotice, Notice } from '../../ui/Notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { EXAMPLES, loadConfig, saveConfig, useLoaded } from './config.ts';
import { openForm, toFormOptions, type Form } from './form.ts';
import { forgetCarriedOptions } from './inputs.ts';
import { updatePlume, usePlumeState } from './state.ts';
import { usePlumeError } from './use-plume.ts';

/** Fills the whole form from an example or a YAML file, saves it, or empties it. */
export function ConfigBar(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const { synthetic, wind, drifters, ...others } = options;
  const example = EXAMPLES.find((each) => JSON.stringify(each.options) === JSON.stringify(options));
  const { formError } = usePlumeError();
  const { error, lacking = [], unused = [] } = useLoaded();
  /** This keeps the user's own form while an example stands in its place. */
  const [former, setFormer] = useState<Form>();
  const action = useAction();
  const forget = (): void => useLoaded.setState({}, true);
  return (
    <>
      <select
        aria-label="Examples"
        value={example?.name ?? ''}
        onChange={({ target }) => {
          const { plumeInput, plumeOptions } = usePlumeState.getState();
          const isEmpty = !plumeInput && Object.keys(plumeOptions).length === 0;
          if (!example) setFormer(isEmpty ? undefined : { plumeInput, plumeOptions });
          forget();
          forgetCarriedOptions();
          openForm({ plumeOptions: EXAMPLES[target.selectedIndex - 1].options });
        }}
      >
        <option value="" hidden>
          Try an example…
        </option>
        {EXAMPLES.map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      {example && <p className="quiet">{example.story}</p>}
      {example && former && (
        <Notice tone="info">
          The example has taken the place of your files and settings.{' '}
          <button className="link" onClick={() => openForm(former)}>
            Go back to them
          </button>
        </Notice>
      )}
      <div className="row">
        <FileButton label="Configuration file" multiple onPick={(files) => void loadConfig(files)}>
          Load YAML
        </FileButton>
        <button
          className="button"
          disabled={formError !== undefined}
          onClick={() => action.run(() => saveConfig(usePlumeState.getState()))}
        >
          Save YAML
        </button>
        <button
          className="button plain"
          disabled={Object.keys(others).length === 0}
          onClick={() => {
            forgetCarriedOptions();
            updatePlume({ plumeOptions: toFormOptions({ synthetic, wind, drifters }) });
          }}
        >
          Reset
        </button>
      </div>
      <ErrorNotice error={error ?? action.error} />
      {lacking.length + unused.length > 0 && (
        <Notice tone="info">
          {lacking.length > 0 &&
            `The configuration names ${lacking.join(', ')}. A page cannot follow a path, so add each below, or load them together with the YAML. `}
          {unused.length > 0 &&
            `Left out, since the configuration has no use for them: ${unused.join(', ')}. `}
          <button className="link" onClick={forget}>
            Done
          </button>
        </Notice>
      )}
    </>
  );
}
