import { portableOptions } from '../options/options.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { createUpload, type Offer } from './upload.ts';

export const dataUpload = createUpload(({ id }) => {
  const { input, options } = useSession.getState();
  update({ ...FRESH_VIEW, input: id, options: input ? portableOptions(options) : options });
});

/** Gives the server an input, which then takes the place of the one on the page. */
export function openInput(offer: Offer): Promise<void> {
  update({ tab: 'restore', panelOpen: true });
  return dataUpload.give(offer);
}
