import type { ErrorReport } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { dataUpload } from '../data/open-input.ts';
import { useScan } from '../data/use-scan.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { faultOf } from './options.ts';

/** What would make a job with the form's options fail, as far as is known before it runs. */
export function useFault(): ErrorReport | undefined {
  const options = useSession((state) => state.options);
  const own = useMemo(() => faultOf(options), [options]);
  const { error } = useScan();
  const { picture } = useScene();
  const plan = picture?.planning === options ? picture.plan : undefined;
  const previewed = plan && 'error' in plan && plan.error.option ? plan.error : undefined;
  return own ?? error ?? previewed;
}

/** Whether the form holds a job that can be started. It need not wait for the scan. */
export function useIsReady(): boolean {
  const { reading, catalog } = useScan();
  const isSending = dataUpload.useState((state) => state.sending !== undefined);
  return !useFault() && reading !== undefined && !catalog && !isSending;
}
