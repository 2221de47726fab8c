import { isLongText, type JobStatus } from '@seamend/core/contracts';
import { get } from '../server/http.ts';
import { isReference, readKeptText, referTo } from './long-texts.ts';
import { OPTION_KEYS, update, useSession } from './session.ts';

async function findText(name: string, reference: string): Promise<string | undefined> {
  const kept = await readKeptText(reference).catch(() => undefined);
  if (kept !== undefined) return kept;
  const { job, validation, trace, plume } = useSession.getState();
  for (const id of [trace, job, validation, plume].filter(Boolean)) {
    const text = (await get<JobStatus>(`jobs/${id}`).catch(() => undefined))?.options[name];
    if (isLongText(text) && referTo(text) === reference) return text;
  }
  return undefined;
}

/** Puts back each long text that the address only refers to, if this browser or a job has it. */
export async function recoverLongTexts(): Promise<void> {
  for (const key of OPTION_KEYS) {
    for (const [name, value] of Object.entries(useSession.getState()[key])) {
      if (!isReference(value)) continue;
      const text = await findText(name, value);
      // The user may have changed the form meanwhile.
      const options = useSession.getState()[key];
      if (text && options[name] === value) update({ [key]: { ...options, [name]: text } });
    }
  }
}
