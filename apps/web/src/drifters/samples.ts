import { DRIFTER_SAMPLES } from '@seamend/core/contracts';
import { refusalOf, unanswered } from '../server/http.ts';
import { isSample, setDeskOptions, UPLOADS } from './desk.ts';

type Sample = keyof typeof DRIFTER_SAMPLES;

/** Opens the sample's tracks, sea floor, tide and currents, as if the user had picked their files. */
export async function openSamples(): Promise<void> {
  const open = async (slot: Sample): Promise<void> => {
    const name = DRIFTER_SAMPLES[slot];
    const response = await fetch(`sample/${name}`).catch(() => {
      throw unanswered();
    });
    if (!response.ok) throw refusalOf(response.status, null);
    await UPLOADS[slot].give({ file: [new File([await response.blob()], name)] });
  };
  await open('tracks');
  // They are of use only beside the sample's tracks.
  if (!isSample('tracks')) return;
  const currents = UPLOADS.currents.give({ sample: 'synthetic' });
  await Promise.all([open('bathymetry'), open('tide'), currents]);
  // The sample's currents have gaps, at which one virtual drifter would soon stop.
  setDeskOptions({ restartHours: 6 });
}
