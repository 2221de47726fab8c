import { createContext, use, useMemo, type ReactNode } from 'react';
import { faultOf } from '../options/options.ts';
import { useSession } from '../session/session.ts';
import { indexOfTime } from '../time/clock.ts';
import { useColouring, type Colouring } from './colouring.ts';
import type { Field } from './field.ts';
import { focusOf, type Focus } from './focus.ts';
import { loadField } from './frames.ts';
import { loadPicture, type Picture } from './picture.ts';
import { useLatest } from './use-latest.ts';
import { useRested } from './use-rested.ts';
import { useStream } from './use-stream.ts';
import { useSubject, type Shown } from './use-subject.ts';
import { closeUpOf, overviewOf } from './windows.ts';

/** What is on the globe, for every part of the page that shows it or speaks of it. */
export interface Scene extends Shown {
  /** The frame that the clock points to. `picture.index` is the one on show. */
  index: number;
  picture: Picture | undefined;
  /** Whether the picture is the one that is wanted. */
  isCurrent: boolean;
  colouring: Colouring | undefined;
  focus: Focus | undefined;
}

/** The frames that set the colour scale and the camera. Fewer of a large grid, which is slow. */
const SAMPLE_FRAMES = { small: 5, large: 2 };

const REST_MS = 1000;

const SceneContext = createContext<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = use(SceneContext);
  if (!scene) throw new Error('The scene is known only inside its provider.');
  return scene;
}

export function SceneProvider({ children }: { children: ReactNode }): ReactNode {
  const shown = useSubject();
  const { subject, outline, available } = shown;
  const input = useSession((state) => state.input);
  const time = useSession((state) => state.time);
  const options = useSession((state) => state.options);
  const inSight = useSession((state) => state.inSight);
  const isPlaying = useSession((state) => state.playing);
  const isSwiping = useSession((state) => state.swipe !== undefined);
  const streamed = useStream(shown);

  const sampled = useLatest(
    [subject, shown.isComplete],
    subject && outline && (async () => ({ input, subject, fields: await loadSamples(shown) })),
  );
  const samples = sampled.value?.input === input && subject ? sampled.value : undefined;
  const own = JSON.stringify(samples?.subject) === JSON.stringify(subject) ? samples : undefined;
  const window = useMemo(
    () => own && outline && closeUpOf(outline, own.fields[0].lattice, inSight),
    [own, outline, inSight],
  );

  const index = outline ? Math.min(streamed ?? indexOfTime(outline.times, time), available - 1) : 0;
  const planning = useMemo(() => (faultOf(options) ? undefined : options), [options]);
  // The preview of a large grid is slow, so it waits until the clock rests.
  const isResting = useRested(index, REST_MS) === index;
  const wantsPlan =
    outline && !outline.restored && (overviewOf(outline).stride === 1 || (isResting && !isPlaying));
  const order = subject &&
    outline &&
    window && {
      subject,
      window,
      index,
      compare: isSwiping && outline.restored,
      planning: wantsPlan ? planning : undefined,
    };
  const loaded = useLatest(
    order,
    order && (async () => ({ input, picture: await loadPicture(order, outline) })),
  );
  // Until the next picture of the same data arrives, the last one stays.
  const picture = samples && loaded.value?.input === input ? loaded.value?.picture : undefined;

  const scene = {
    ...shown,
    index,
    picture,
    isCurrent: loaded.isCurrent,
    error: shown.error ?? sampled.error ?? loaded.error,
    colouring: useColouring(picture?.outline, samples?.fields),
    focus: useMemo(() => own && focusOf(own.fields), [own]),
  };
  return <SceneContext value={scene}>{children}</SceneContext>;
}

async function loadSamples({ subject, outline, available }: Shown): Promise<Field[]> {
  if (!subject || !outline) return [];
  const window = overviewOf(outline);
  const count = Math.min(available, SAMPLE_FRAMES[window.stride > 1 ? 'large' : 'small']);
  return Promise.all(
    Array.from({ length: count }, (_, i) =>
      loadField({ subject, window, index: Math.floor((i * available) / count) }, outline),
    ),
  );
}
