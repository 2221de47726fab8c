import { toErrorReport, type InputInfo, type Message } from '@seamend/core/contracts';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { send } from './http.ts';

export type InputSource = { file: File[] } | { url: string } | { sample: 'synthetic' };

export interface PendingUpload {
  source: InputSource;
  share: number;
  abort: AbortController;
}

interface UploadState {
  pending?: PendingUpload;
  error?: Message;
}

/** Sends the data for one input of a form to the server. A new upload cancels the one before it. */
export interface Uploader {
  useState: UseBoundStore<StoreApi<UploadState>>;
  /** This never rejects, because it puts any error in the state. */
  upload: (source: InputSource) => Promise<void>;
}

export function createUploader(onUploaded: (input: InputInfo) => void): Uploader {
  const store = create<UploadState>(() => ({}));
  const upload = async (source: InputSource): Promise<void> => {
    store.getState().pending?.abort.abort();
    const abort = new AbortController();
    const onProgress = (share: number): void =>
      store.setState({ pending: { source, share, abort } }, true);
    onProgress(0);
    try {
      const request = { form: source, signal: abort.signal, onProgress };
      onUploaded(await send<InputInfo>('POST', 'inputs', request));
      store.setState({}, true);
    } catch (thrown) {
      const error = toErrorReport(thrown);
      if (store.getState().pending?.abort !== abort) return;
      store.setState({ error: error.code === 'cancelled' ? undefined : error }, true);
    }
  };
  return { useState: store, upload };
}
