import { useState, type ReactNode } from 'react';
import { FileButton, LinkButton } from '../../ui/controls.tsx';
import { useAction } from '../../ui/hooks.ts';
import { ErrorNotice, Notice } from '../../ui/messages.tsx';
import { EXAMPLES, loadConfig, saveConfig, useLoaded } from './config.ts';
import { forgetCarriedOptions } from './inputs.ts';
import { openForm, toFormOptions, updatePlume, usePlumeState, type Form } from './state.ts';
import { usePlumeError } from './use-plume.ts';

export function ConfigBar(): ReactNode {
  const options = usePlumeState((state) => state.plumeOptions);
  const { synthetic, wind, drifters, ...others } = options;
  const example = EXAMPLES.find((each) => JSON.stringify(each.options) === JSON.stringify(options));
  const { formError } = usePlumeError();
  const { error, lacking = [], unused = [] } = useLoaded();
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
          <LinkButton onClick={() => openForm(former)}>Go back to them</LinkButton>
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
          <LinkButton onClick={forget}>Done</LinkButton>
        </Notice>
      )}
    </>
  );
}
