import { idSchema } from '@seamend/core/contracts';
import { z } from 'zod';
import { setPlaying } from '../../timeline/use-playback.ts';
import { createUrlStore, jobField, optionalField, optionsField } from '../../url/url-store.ts';

export type ProfileComponent = 'east' | 'north' | 'speed';

export const usePlumeState = createUrlStore(
  {
    plume: jobField,
    plumeInput: optionalField(idSchema),
    plumeOptions: optionsField,
    /** The clock is in milliseconds since 1970. Unset, it shows the answer's time or the last ping. */
    plumeTime: optionalField(z.number()),
    plumeLayer: z.enum(['speed', 'uncertainty', 'none']).catch('speed'),
  },
  {
    component: 'east' as ProfileComponent,
    /** The camera flies to this once there is a prediction. */
    cameraTarget: 'plume' as 'plume' | 'survey',
  },
  ['plumeTime'],
);

export type PlumeState = ReturnType<typeof usePlumeState.getState>;

export const updatePlume: (change: Partial<PlumeState>) => void = usePlumeState.setState;

export function setPlumeTime(plumeTime: number | undefined, isPlaying = false): void {
  updatePlume({ plumeTime });
  setPlaying(isPlaying);
}
