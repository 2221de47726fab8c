import { formatFlags, listJobInputs, plumeOptions } from '@seamend/core/contracts';
import { update, useSession } from '../session/session.ts';
import type { Tool } from '../shell/tool.ts';
import { DROP } from './config.ts';
import { PlumeDock } from './dock/PlumeDock.tsx';
import { formOf, openForm, ownOptions, showPlume } from './form.ts';
import { forgetCarried } from './inputs.ts';
import { PlumeLegend, PlumeStatus, PlumeToolbar } from './map/MapParts.tsx';
import { PlumeMap } from './map/PlumeMap.tsx';
import { PlumeActions } from './PlumeActions.tsx';
import { PlumeHelp } from './PlumeHelp.tsx';
import { PlumeTool } from './PlumeTool.tsx';

export const plumeTool: Tool = {
  label: 'Plume',
  Body: PlumeTool,
  Footer: PlumeActions,
  OnGlobe: PlumeMap,
  Toolbar: PlumeToolbar,
  Status: PlumeStatus,
  Legend: PlumeLegend,
  Dock: PlumeDock,
  Help: PlumeHelp,
  drop: DROP,
  jobs: {
    kinds: ['plume'],
    describe: ({ options }) => [
      'plume',
      formatFlags(
        plumeOptions,
        ownOptions({ ...options, wind: undefined, drifters: undefined }),
      ).join(' '),
    ],
    open(job) {
      forgetCarried();
      openForm(formOf(job));
      showPlume(job.id);
    },
    isOpen: (id) => useSession.getState().plume === id,
    release(job) {
      const { plume, plumeInput, plumeOptions: options } = useSession.getState();
      if (plume === job.id) update({ plume: undefined });
      return listJobInputs(job).some((id) =>
        [plumeInput, options.wind, options.drifters].includes(id),
      );
    },
  },
};
