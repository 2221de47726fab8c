import { Image, Table } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGlobeLink } from '../globe/globe-link.ts';
import { saveSeries } from '../probe/series-csv.ts';
import { useScene } from '../scene/Scene.tsx';
import { ask } from '../server/socket.ts';
import { useSession } from '../session/session.ts';
import { Notice } from '../ui/Notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { saveSnapshot } from './snapshot.ts';

/** What can be taken from the globe, whether it shows a result or an input. */
export function Exports(): ReactNode {
  const { picture, colouring } = useScene();
  const probe = useSession((state) => state.probe);
  const hasGlobe = useGlobeLink((link) => link.canvases !== undefined);
  const action = useAction();
  if (!picture || !colouring || !hasGlobe) return null;

  const saveProbe = async (): Promise<void> => {
    const { subject, index, outline } = picture;
    if (probe)
      saveSeries(await ask('series', { subject, index, lon: probe[0], lat: probe[1] }), outline);
  };
  return (
    <>
      <div className="row">
        <button
          className="button"
          onClick={() => action.run(() => saveSnapshot(picture, colouring))}
        >
          <Image /> Picture (PNG)
        </button>
        <button className="button" disabled={!probe} onClick={() => action.run(saveProbe)}>
          <Table /> Series (CSV)
        </button>
      </div>
      {!probe && <p className="quiet">Click a cell on the globe for its time series.</p>}
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
    </>
  );
}
