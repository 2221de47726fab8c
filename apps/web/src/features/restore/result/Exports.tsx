import { Image, Table } from 'lucide-react';
import type { ReactNode } from 'react';
import { ask } from '../../../api/socket.ts';
import { saveSeries } from '../../../currents/probe/series-csv.ts';
import { useScene } from '../../../currents/Scene.tsx';
import { useCurrents } from '../../../currents/state.ts';
import { useHasGlobe } from '../../../map/map-state.ts';
import { ErrorNotice } from '../../../ui/Notice.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { saveSnapshot } from './snapshot.ts';

export function Exports(): ReactNode {
  const { frame, colouring } = useScene();
  const probe = useCurrents((state) => state.probe);
  const hasGlobe = useHasGlobe();
  const action = useAction();
  if (!frame || !colouring || !hasGlobe) return null;

  const saveProbe = async (): Promise<void> => {
    const { subject, index, outline } = frame;
    if (probe)
      saveSeries(await ask('series', { subject, index, lon: probe[0], lat: probe[1] }), outline);
  };
  return (
    <>
      <div className="row">
        <button className="button" onClick={() => action.run(() => saveSnapshot(frame, colouring))}>
          <Image /> Picture (PNG)
        </button>
        <button className="button" disabled={!probe} onClick={() => action.run(saveProbe)}>
          <Table /> Series (CSV)
        </button>
      </div>
      {!probe && <p className="quiet">Click a cell on the globe for its time series.</p>}
      <ErrorNotice error={action.error} />
    </>
  );
}
