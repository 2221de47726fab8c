import { startDapServer } from '@seamend/core/testing/dap-server';
import type { DatasetSpec } from '@seamend/core/testing/dataset-spec';

/**
 * Serves an OPeNDAP dataset that can be made to answer nothing, which keeps a job running for
 * certain.
 */
export async function startSlowSource(spec: DatasetSpec) {
  const state = { isHeld: false };
  const held: (() => void)[] = [];
  const server = await startDapServer(
    { 'slow.nc': spec },
    {
      intercept(request, response) {
        if (state.isHeld) held.push(() => response.writeHead(307, { location: request.url }).end());
        return state.isHeld;
      },
    },
  );
  const release = () => {
    state.isHeld = false;
    for (const answer of held.splice(0)) answer();
  };
  return {
    url: `${server.url}/thredds/dodsC/slow.nc`,
    hold: () => void (state.isHeld = true),
    release,
    close() {
      release();
      return server.close();
    },
  };
}
