import { DRIFTER_SAMPLES } from '@seamend/core/contracts';
import { createNoAnswerError, toHttpError } from '../../api/http.ts';
import { isSample, setOptions, UPLOADERS } from './inputs.ts';

type Sample = keyof typeof DRIFTER_SAMPLES;

/** Opens the sample's tracks, sea floor, tide and currents, as if the user had picked their files. */
export async function openSamples(): Promise<void> {
  const open = async (slot: Sample): Promise<void> => {
    const name = DRIFTER_SAMPLES[slot];
    const response = await fetch(`sample/${name}`).catch(() => {
      throw createNoAnswerError();
    });
    if (!response.ok) throw toHttpError(response.status, null);
    await UPLOADERS[slot].upload({ file: [new File([await response.blob()], name)] });
  };
  await open('tracks');
  // The other samples are of use only beside the sample's tracks.
  if (!isSample('tracks')) return;
  const currents = UPLOADERS.currents.upload({ sample: 'synthetic' });
  await Promise.all([open('bathymetry'), open('tide'), currents]);
  // The sample's currents have gaps, at which one virtual drifter would soon stop.
  setOptions({ restartHours: 6 });
}
