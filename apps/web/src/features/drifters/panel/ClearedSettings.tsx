import type { ReactNode } from 'react';
import { dropOptions } from '../../../forms/options.ts';
import { SettingsNotice } from '../../../forms/SettingsNotice.tsx';
import { FIELDS, setOptions, useCleared, useInputs, type InputKey } from '../inputs.ts';

/** Offers back the options that were set for the file before this one. */
export function ClearedSettings({ slot }: { slot: InputKey }): ReactNode {
  const [inputs, cleared] = [useInputs(), useCleared()[slot]];
  if (!cleared || !inputs[slot]) return null;
  const settings = dropOptions(cleared, Object.keys(inputs.options));
  return (
    <SettingsNotice
      lead="Set for the last file, and cleared"
      settings={settings}
      described={FIELDS[slot]}
      remedy={['Use them again', () => setOptions(settings)]}
      onDone={() => useCleared.setState({ [slot]: undefined })}
    />
  );
}
