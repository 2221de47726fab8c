import { toErrorReport, type ErrorReport } from '@seamend/core/contracts';
import { create } from 'zustand';
import { send } from './http.ts';
import { socket } from './socket.ts';

interface Access {
  hasToken?: boolean;
  /** This is set when the server is running, but turns this page away. */
  refusal?: ErrorReport;
}

export const useAccess = create<Access>(() => ({}));

/** A browser never tells why a socket was refused, so the page asks again over HTTP. */
async function checkAccess(): Promise<void> {
  try {
    useAccess.setState(await send<Access>('POST', 'access'), true);
  } catch (error) {
    const report = toErrorReport(error);
    useAccess.setState({ refusal: report.code === 'remote-failure' ? undefined : report });
  }
}

for (const event of ['connect', 'disconnect', 'connect_error'] as const) {
  socket.on(event, () => void checkAccess());
}
