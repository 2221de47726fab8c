import type { InputInfo } from '@seamend/core/contracts';
import { Clock, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { send } from '../../api/http.ts';
import { useScene } from '../../currents/Scene.tsx';
import { DrawBoxButton } from '../../map/DrawBoxButton.tsx';
import { FileButton } from '../../ui/FileButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { ErrorNotice } from '../../ui/Notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { setTraceOptions, useTrace } from './state.ts';
import { NO_PLACE } from './trace-options.ts';

export function ReleaseTools(): ReactNode {
  const hasPlace = useTrace(({ traceOptions }) =>
    Object.keys(NO_PLACE).some((name) => name in traceOptions),
  );
  return (
    <>
      <div className="row field-tools">
        <DrawBoxButton />
        {hasPlace && (
          <button className="button plain" onClick={() => setTraceOptions(NO_PLACE)}>
            Whole area
          </button>
        )}
      </div>
      <p className="field-tools quiet">
        Click the globe to add a point. With none, a grid covers the area.
      </p>
    </>
  );
}

export function ClockTools(): ReactNode {
  const { frame } = useScene();
  const start = frame?.outline.times[frame.index];
  return (
    <>
      <div className="row field-tools">
        <button className="button" disabled={!start} onClick={() => setTraceOptions({ start })}>
          <Clock /> Start at this frame
        </button>
      </div>
      <p className="field-tools quiet">
        A negative duration goes backward, to where things came from.
      </p>
    </>
  );
}

export function WindTools(): ReactNode {
  const hasWind = useTrace((state) => 'wind' in state.traceOptions);
  const action = useAction();
  const upload = async (file: File[]): Promise<void> =>
    setTraceOptions({ wind: (await send<InputInfo>('POST', 'inputs', { form: { file } })).id });
  return (
    <>
      <div className="row field-tools">
        <FileButton label="Wind file" multiple onPick={(files) => action.run(() => upload(files))}>
          {action.isPending ? 'Sending the' : hasWind ? 'Replace the' : 'Load a'} wind
        </FileButton>
        {hasWind && (
          <IconButton
            label="Remove the wind"
            icon={X}
            onClick={() => setTraceOptions({ wind: undefined, windage: undefined })}
          />
        )}
      </div>
      <ErrorNotice error={action.error} />
    </>
  );
}
