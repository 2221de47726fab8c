import type { ReactNode } from 'react';
import { dropOptions } from '../../options/pick-options.ts';
import { SettingsNotice } from '../../options/SettingsNotice.tsx';
import { FIELDS, setDeskOptions, useCleared, useDesk, type Slot } from '../desk.ts';

/** Offers back the answers that were given for the file before this one. */
export function ClearedSettings({ slot }: { slot: Slot }): ReactNode {
  const [desk, cleared] = [useDesk(), useCleared()[slot]];
  if (!cleared || !desk[slot]) return null;
  const settings = dropOptions(cleared, Object.keys(desk.options));
  return (
    <SettingsNotice
      lead="Set for the last file, and cleared"
      settings={settings}
      described={FIELDS[slot]}
      remedy={['Use them again', () => setDeskOptions(settings)]}
      onDone={() => useCleared.setState({ [slot]: undefined })}
    />
  );
}
