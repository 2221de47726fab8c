import type { Options } from '@seamend/core/contracts';
import { create } from 'zustand';
import { portableOptions } from '../options/options.ts';
import { dropOptions } from '../options/pick-options.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { createUpload, type Offer } from './upload.ts';

/** The settings of Restore and of Trace that were cleared when other data were last opened. */
export const useCleared = create<{ options?: Options; traceOptions?: Options }>(() => ({}));

export const dataUpload = createUpload(({ id }) => {
  const { input, options, traceOptions } = useSession.getState();
  const kept = input ? portableOptions(options) : options;
  useCleared.setState({ options: dropOptions(options, Object.keys(kept)), traceOptions });
  update({ ...FRESH_VIEW, input: id, options: kept });
});

/** Gives the server an input, which then takes the place of the one on the page. */
export function openInput(offer: Offer): Promise<void> {
  update({ tab: 'restore', panelOpen: true });
  return dataUpload.give(offer);
}
