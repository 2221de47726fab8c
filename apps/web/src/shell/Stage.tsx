import { readErrorMessage } from '@seamend/core/contracts';
import { PanelLeftOpen } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { Refusal } from '../access/Refusal.tsx';
import { Legend } from '../display/Legend.tsx';
import { Toolbar } from '../display/Toolbar.tsx';
import { useGlobeLink } from '../globe/globe-link.ts';
import '../globe/globe.css';
import { MapControls } from '../globe/MapControls.tsx';
import { COASTLINE_CREDIT } from '../globe/scale.ts';
import { ScaleBar } from '../globe/ScaleBar.tsx';
import { Probe } from '../probe/Probe.tsx';
import { useScene } from '../scene/Scene.tsx';
import { useConnection } from '../server/socket.ts';
import { update, useSession } from '../session/session.ts';
import { TimeBar } from '../time/TimeBar.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { Failed, Notice } from '../ui/Notice.tsx';
import { useStageTool } from './tools.ts';

const Globe = lazy<() => ReactNode>(async () => {
  // Asked first, since Cesium is a large download.
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return { default: () => <NoGlobe cause="this browser has no WebGL" /> };
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return import('../globe/Globe.tsx');
});

/** The globe, and the controls that float over it. */
export function Stage(): ReactNode {
  const isPanelOpen = useSession((state) => state.panelOpen);
  const hasGlobe = useGlobeLink((link) => link.canvases !== undefined);
  const isLost = useConnection((state) => state.isLost);
  const tool = useStageTool();
  const parts = tool ?? { Toolbar, Legend, Status };
  return (
    <main>
      <div className="stage">
        <ErrorBoundary fallbackRender={({ error }) => <NoGlobe cause={readErrorMessage(error)} />}>
          <Suspense fallback={<p className="stage-message quiet">Loading the globe…</p>}>
            <Globe />
          </Suspense>
        </ErrorBoundary>
        <div className="stage-controls">
          <div className="stage-top">
            {!isPanelOpen && (
              <div className="card toolbar">
                <IconButton
                  label="Show the panel"
                  autoFocus
                  icon={PanelLeftOpen}
                  onClick={() => update({ panelOpen: true })}
                />
              </div>
            )}
            {hasGlobe && parts.Toolbar && <parts.Toolbar />}
          </div>
          <div className="stage-side">{hasGlobe && <MapControls />}</div>
          <div className="stage-status card">
            {isLost ? (
              <Refusal>
                <Notice tone="error">
                  The connection to the server is lost. Jobs are kept, and the page carries on when
                  it is back.
                </Notice>
              </Refusal>
            ) : (
              hasGlobe && parts.Status && <parts.Status />
            )}
          </div>
          {hasGlobe && (
            <div className="stage-bottom">
              <ErrorBoundary fallback={<Failed />}>
                <div className="stage-key">
                  {parts.Legend && <parts.Legend />}
                  <div className="stage-scale">
                    <ScaleBar />
                    <small>{COASTLINE_CREDIT} · CesiumJS</small>
                  </div>
                </div>
                {!tool && <Probe />}
                {!tool && <TimeBar />}
              </ErrorBoundary>
            </div>
          )}
        </div>
      </div>
      {tool?.Dock && (
        <div className="dock">
          <ErrorBoundary key={tool.label} fallback={<Failed />}>
            <tool.Dock />
          </ErrorBoundary>
        </div>
      )}
    </main>
  );
}

function NoGlobe({ cause }: { cause: string }): ReactNode {
  return (
    <div className="stage-message">
      <Notice tone="info">
        The globe cannot be shown: {cause.replace(/\.$/, '')}. You can still restore and download.
        To see the maps, turn on the browser’s hardware acceleration and reload.
      </Notice>
    </div>
  );
}

/** The one thing that the user most needs to know about the current field, if there is one. */
function Status(): ReactNode {
  const isEmpty = useSession((state) => (state.input ?? state.job) === undefined);
  const { error, subject, picture } = useScene();
  return error ? (
    <Notice tone="error">
      {readErrorMessage(error)} Step to another frame, or reload the page.
    </Notice>
  ) : isEmpty ? (
    <Notice tone="info">Drop a file anywhere, or pick a sample, to see its currents here.</Notice>
  ) : subject && !picture ? (
    <Notice tone="busy">Reading the first frames…</Notice>
  ) : picture?.field.cells.length === 0 ? (
    <Notice tone="info">This frame has no data here. Step to another.</Notice>
  ) : null;
}
