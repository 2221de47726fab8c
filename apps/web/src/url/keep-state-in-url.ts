import { isLongText, type JobStatus, type Options } from '@seamend/core/contracts';
import { get } from '../api/http.ts';
import { applyFragment, formatFragment } from './fragment.ts';
import { computeTextReference, isTextReference, readStoredText } from './long-texts.ts';
import { listOpenJobs, optionsField, URL_FIELDS } from './url-store.ts';

/** Browsers refuse to rewrite the URL many times a second. */
const REWRITE_INTERVAL_MS = 350;

/** Starts from the state in the URL, and from then on keeps the two the same. */
export function keepStateInUrl(): void {
  const read = (url: string): void => {
    applyFragment(new URL(url).hash.slice(1));
    void recoverLongTexts();
  };
  read(location.href);
  addEventListener('hashchange', ({ newURL }) => read(newURL));

  let pause: number | undefined;
  const write = (): void => {
    const fragment = formatFragment();
    if (fragment === location.hash.slice(1)) return;
    history.replaceState(null, '', fragment ? `#${fragment}` : location.pathname);
    clearTimeout(pause);
    pause = setTimeout(() => {
      pause = undefined;
      write();
    }, REWRITE_INTERVAL_MS);
  };
  for (const { subscribe, isFrequent } of URL_FIELDS) {
    // One action may change several stores, so the URL is written only after it has ended.
    subscribe(() => (!isFrequent || pause === undefined) && queueMicrotask(write));
  }
}

/** Puts back each long text that the URL only refers to, if this browser or an open job has it. */
async function recoverLongTexts(): Promise<void> {
  for (const { read, write } of URL_FIELDS.filter(({ schema }) => schema === optionsField)) {
    for (const [name, value] of Object.entries(read() as Options)) {
      if (!isTextReference(value)) continue;
      const text = await findLongText(name, value);
      // The user may have changed the form meanwhile.
      const options = read() as Options;
      if (text && options[name] === value) write({ ...options, [name]: text });
    }
  }
}

async function findLongText(name: string, reference: string): Promise<string | undefined> {
  const stored = await readStoredText(reference).catch(() => undefined);
  if (stored !== undefined) return stored;
  for (const id of listOpenJobs()) {
    const text = (await get<JobStatus>(`jobs/${id}`).catch(() => undefined))?.options[name];
    if (isLongText(text) && computeTextReference(text) === reference) return text;
  }
  return undefined;
}
