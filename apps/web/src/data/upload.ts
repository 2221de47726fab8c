import { toErrorReport, type InputInfo } from '@seamend/core/contracts';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { send } from '../server/http.ts';

export type Offer = { file: File[] } | { url: string } | { sample: 'synthetic' };

export interface UploadState {
  /** While an input is on its way to the server. */
  sending?: { offer: Offer; share: number; abort: AbortController };
  error?: string;
}

/** The way to the server for one input of a form. A later offer gives up the one before it. */
export interface Upload {
  useState: UseBoundStore<StoreApi<UploadState>>;
  /** Never fails: what goes wrong is put in the state. */
  give: (offer: Offer) => Promise<void>;
}

export function createUpload(onArrive: (input: InputInfo) => void): Upload {
  const store = create<UploadState>(() => ({}));
  const give = async (offer: Offer): Promise<void> => {
    store.getState().sending?.abort.abort();
    const abort = new AbortController();
    const onProgress = (share: number): void =>
      store.setState({ sending: { offer, share, abort } }, true);
    onProgress(0);
    try {
      const sending = { form: offer, signal: abort.signal, onProgress };
      onArrive(await send<InputInfo>('POST', 'inputs', sending));
      store.setState({}, true);
    } catch (thrown) {
      const { code, message } = toErrorReport(thrown);
      if (store.getState().sending?.abort !== abort) return;
      store.setState({ error: code === 'cancelled' ? undefined : message }, true);
    }
  };
  return { useState: store, give };
}
