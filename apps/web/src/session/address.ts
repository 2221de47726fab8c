import { shortenOptions } from './long-texts.ts';
import { recoverLongTexts } from './recover-texts.ts';
import {
  DEFAULT_STATE,
  OPTION_KEYS,
  sharedState,
  update,
  useSession,
  type SharedState,
} from './session.ts';

const KEYS = Object.keys(sharedState.shape) as (keyof SharedState)[];
/** These change many times a second, and browsers refuse to rewrite the address so often. */
const GLIDING: typeof KEYS = ['time', 'plumeTime', 'swipe', 'camera'];
const REWRITE_INTERVAL_MS = 350;

/** Starts from the state in the address, and from then on keeps the two the same. */
export function keepInAddress(): void {
  const read = (url: string): void => {
    update(stateOf(new URL(url).hash.slice(1)));
    void recoverLongTexts();
  };
  read(location.href);
  addEventListener('hashchange', ({ newURL }) => read(newURL));

  let resting: number | undefined;
  const write = (): void => {
    const fragment = fragmentOf(useSession.getState());
    resting = undefined;
    if (fragment === location.hash.slice(1)) return;
    history.replaceState(null, '', fragment ? `#${fragment}` : location.pathname);
    resting = setTimeout(write, REWRITE_INTERVAL_MS);
  };
  useSession.subscribe((state, before) => {
    const isUrgent = KEYS.some((key) => state[key] !== before[key] && !GLIDING.includes(key));
    if (!isUrgent && resting !== undefined) return;
    clearTimeout(resting);
    write();
  });
}

/** `layer=east&camera=-122.3,36.8,150`. Defaults are left out. */
export function fragmentOf(whole: SharedState): string {
  const state = { ...whole };
  for (const key of OPTION_KEYS) state[key] = shortenOptions(whole[key]);
  return KEYS.filter((key) => JSON.stringify(state[key]) !== JSON.stringify(DEFAULT_STATE[key]))
    .map((key) => {
      const value = state[key];
      const text =
        typeof value === 'string' ? value : JSON.stringify(value).replace(/^\[|\]$/g, '');
      return `${key}=${encodeURIComponent(text).replace(/%2C|%3A/g, decodeURIComponent)}`;
    })
    .join('&');
}

export function stateOf(fragment: string): SharedState {
  const entries = Array.from(new URLSearchParams(fragment), ([key, text]) => [key, valueOf(text)]);
  return { ...DEFAULT_STATE, ...sharedState.parse(Object.fromEntries(entries)) };
}

function valueOf(text: string): unknown {
  // An id may look like a number.
  if (/^\w{32}$/.test(text)) return text;
  try {
    const values = JSON.parse(`[${text}]`) as unknown[];
    return values.length === 1 ? values[0] : values;
  } catch {
    return text;
  }
}
