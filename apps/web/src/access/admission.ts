import { toErrorReport, type ErrorReport } from '@seamend/core/contracts';
import { create } from 'zustand';
import { send } from '../server/http.ts';
import { socket } from '../server/socket.ts';

interface Admission {
  hasToken?: boolean;
  /** Why the server, though it is running, turns this page away. */
  refusal?: ErrorReport;
}

export const useAdmission = create<Admission>(() => ({}));

/** A browser never tells why a socket was refused, so the same question is put over HTTP. */
async function askAdmission(): Promise<void> {
  try {
    useAdmission.setState(await send<Admission>('POST', 'access'), true);
  } catch (error) {
    const report = toErrorReport(error);
    useAdmission.setState({ refusal: report.code === 'remote-failure' ? undefined : report });
  }
}

socket.on('connect', () => void askAdmission());
socket.on('disconnect', () => void askAdmission());
socket.on('connect_error', () => void askAdmission());
