import { readErrorMessage } from '@seamend/core/contracts';
import { PanelLeftOpen } from 'lucide-react';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useConnection } from '../api/socket.ts';
import type { GlobeProps } from '../map/Globe.tsx';
import { useHasGlobe } from '../map/map-state.ts';
import { COASTLINE_CREDIT, MapControls, ScaleBar } from '../map/MapControls.tsx';
import { setPanelOpen, useNavigation } from '../pages/navigation.ts';
import { IconButton } from '../ui/controls.tsx';
import { CrashNotice, Notice, PageOptions } from '../ui/messages.tsx';
import { ConnectionError } from './Access.tsx';
import { useMapPage } from './map-page.ts';

const Globe = lazy<ComponentType<GlobeProps>>(async () => {
  // Cesium is a large download, so the page first checks that it could run.
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return { default: () => <NoGlobe cause="this browser has no WebGL" /> };
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return import('../map/Globe.tsx');
});

/** Shows the globe, with the layers and the controls of the page that has the map. */
export function Stage(): ReactNode {
  const isPanelOpen = useNavigation((state) => state.isPanelOpen);
  const hasGlobe = useHasGlobe();
  const isLost = useConnection((state) => state.isLost);
  const { name, map, options, MapSetup } = useMapPage();
  return (
    <PageOptions value={options}>
      <main>
        {MapSetup && <MapSetup />}
        <div className="stage">
          <ErrorBoundary
            fallbackRender={({ error }) => <NoGlobe cause={readErrorMessage(error)} />}
          >
            <Suspense fallback={<p className="stage-message quiet">Loading the globe…</p>}>
              <Globe layers={map && <map.Layers />} handles={map?.Handles && <map.Handles />} />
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
                    onClick={() => setPanelOpen(true)}
                  />
                </div>
              )}
              {hasGlobe && map?.Toolbar && <map.Toolbar />}
            </div>
            <div className="stage-side">{hasGlobe && <MapControls />}</div>
            <div className="stage-status card">
              {isLost ? <ConnectionError /> : hasGlobe && map?.Status && <map.Status />}
            </div>
            {hasGlobe && (
              <div className="stage-bottom">
                <ErrorBoundary fallback={<CrashNotice />}>
                  <div className="stage-key">
                    {map?.Legend && <map.Legend />}
                    <div className="stage-scale">
                      <ScaleBar />
                      <small>{COASTLINE_CREDIT} · CesiumJS</small>
                    </div>
                  </div>
                  {map?.BottomBar && <map.BottomBar />}
                </ErrorBoundary>
              </div>
            )}
          </div>
        </div>
        {map?.Dock && (
          <div className="dock">
            <ErrorBoundary key={name} fallback={<CrashNotice />}>
              <map.Dock />
            </ErrorBoundary>
          </div>
        )}
      </main>
    </PageOptions>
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
