import { DRIFTER_SAMPLES } from '@seamend/core/contracts';
import { refusalOf } from '../server/http.ts';
import { UPLOADS } from './desk.ts';

type Sample = keyof typeof DRIFTER_SAMPLES;

/** Opens the sample's tracks, sea floor and tide, as if the user had picked their files. */
export async function openSamples(): Promise<void> {
  const open = async (slot: Sample): Promise<void> => {
    const name = DRIFTER_SAMPLES[slot];
    const response = await fetch(`sample/${name}`);
    if (!response.ok) throw refusalOf(response.status, null);
    await UPLOADS[slot].give({ file: [new File([await response.blob()], name)] });
  };
  await Promise.all((Object.keys(DRIFTER_SAMPLES) as Sample[]).map(open));
}
