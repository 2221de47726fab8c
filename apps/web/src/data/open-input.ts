import { reportOf, type InputInfo } from '@seamend/core/contracts';
import { create } from 'zustand';
import { portableOptions } from '../options/options.ts';
import { send } from '../server/http.ts';
import { FRESH_VIEW, update, useSession } from '../session/session.ts';
import { headerVariables } from './header-variables.ts';

export type Offer = { file: File[] } | { url: string } | { sample: 'synthetic' };

interface Opening {
  /** While an input is on its way to the server. */
  sending?: { offer: Offer; share: number; abort: AbortController };
  /** Read from the header of a file that is still being sent. */
  variables?: string[];
  error?: string;
}

export const useOpening = create<Opening>(() => ({}));

/** Gives the server an input, which then takes the place of the one on the page. */
export async function openInput(offer: Offer): Promise<void> {
  useOpening.getState().sending?.abort.abort();
  const abort = new AbortController();
  const isLatest = (): boolean => useOpening.getState().sending?.abort === abort;
  const onProgress = (share: number): void =>
    useOpening.setState({ sending: { offer, share, abort } });
  useOpening.setState({ sending: { offer, share: 0, abort } }, true);
  update({ tab: 'restore', panelOpen: true });
  if ('file' in offer) {
    void headerVariables(offer.file[0]).then(
      (variables) => isLatest() && useOpening.setState({ variables }),
    );
  }
  try {
    const { id } = await send<InputInfo>('POST', 'inputs', {
      form: offer,
      signal: abort.signal,
      onProgress,
    });
    const { input, options } = useSession.getState();
    update({ ...FRESH_VIEW, input: id, options: input ? portableOptions(options) : options });
    useOpening.setState({}, true);
  } catch (thrown) {
    const { code, message } = reportOf(thrown);
    if (isLatest())
      useOpening.setState({ error: code === 'cancelled' ? undefined : message }, true);
  }
}
