import type { ReactNode } from 'react';
import { useAnswer } from '../api/queries.ts';
import { PageOptions } from '../ui/messages.tsx';
import { Code, Facts, Step } from '../ui/panel.tsx';
import { useMapPage } from './map-page.ts';
import { FEATURE_PAGES } from './pages.ts';

const TRANSPORT_CITATION =
  'Ameli, S. and Shadden, S. C. (2019). A transport method for restoring incomplete ocean current measurements. JGR Oceans 124, 227–242. doi:10.1029/2018JC014254';

const KEYS = [
  ['Space', 'Play or pause'],
  ['← →', 'Step a frame'],
  ['Home, End', 'First or last frame'],
  ['Shift + arrows', 'Move the globe'],
  ['+ −', 'Zoom the globe'],
  ['Enter', 'Probe the globe’s centre, or release there'],
] as const;

export function Help(): ReactNode {
  const version = useAnswer('setup', {}).data?.version ?? '';
  // The page that the user came from is explained first.
  const pages = [...new Set([useMapPage(), ...FEATURE_PAGES])];
  return (
    <>
      {pages.map((page) => (
        <PageOptions key={page.name} value={page.options}>
          {page.Help && <page.Help />}
        </PageOptions>
      ))}
      <Step title="What to cite">
        <p>
          Credit your data’s provider, whose terms the result carries over, and name Seamend{' '}
          {version} and the method. For the transport method, cite:
        </p>
        <Code label="Citation">{TRANSPORT_CITATION}</Code>
        <p className="quiet">
          Coastlines: © OpenStreetMap contributors (ODbL). The globe is CesiumJS.{' '}
          <a href="licenses.md">Licences</a>
        </p>
      </Step>
      <Step title="Keys">
        <Facts facts={KEYS} />
      </Step>
    </>
  );
}
