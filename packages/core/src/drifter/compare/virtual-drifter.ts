import { parseOptions } from '../../contracts/option-table.ts';
import { traceOptions } from '../../contracts/trace-options.ts';
import { FATE_WORDS, FATES } from '../../contracts/trace-summary.ts';
import type { CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { unwrapLon } from '../../geo/sphere.ts';
import { traceBlock } from '../../trace/block.ts';
import { Forcing } from '../../trace/forcing.ts';
import { ADRIFT } from '../../trace/particle-tracker.ts';
import { createParticles } from '../../trace/particles.ts';
import type { Timeline } from '../../trace/timeline.ts';
import type { Fixes } from '../editing/fixes.ts';

/** Releases a particle at a track's first fix, and follows it to the track's times until it stops. */
export async function traceVirtualDrifter(
  { time, ...start }: Fixes,
  field: CurrentField,
  context: OpenContext,
): Promise<{ path: Fixes; stopped: string | null }> {
  const options = parseOptions(traceOptions, {});
  const records = time.map((each) => each - time[0]);
  const releases = Float64Array.of(0);
  const timeline: Timeline = {
    start: time[0],
    calendar: field.timeScale.calendar,
    direction: 1,
    duration: records[records.length - 1],
    records,
    releases,
  };
  const forcing = new Forcing(
    { current: field, mask: undefined, wind: undefined },
    timeline,
    options,
    context,
  );
  const land = await forcing.land();
  const [lon, lat] = [time.map(() => NaN), time.map(() => NaN)];
  let particles = createParticles(0, {
    lon: start.lon.slice(0, 1),
    lat: start.lat.slice(0, 1),
    releasedAt: releases,
  });
  for (const window of forcing.windows) {
    context.signal?.throwIfAborted();
    const isWithin = (elapsed: number): boolean =>
      elapsed >= window[0] && elapsed <= window[window.length - 1];
    const paths = traceBlock({
      particles,
      grid: field.grid,
      land,
      snapshots: await forcing.load(window, field),
      recordTimes: records.filter(isWithin),
      releaseTimes: releases.filter(isWithin),
      recorded: ['lon', 'lat'],
      settings: { ...options, direction: 1, deforms: false },
    });
    const first = records.findIndex(isWithin);
    paths.records.lon.forEach((each, i) => {
      if (!Number.isNaN(each))
        [lon[first + i], lat[first + i]] = [unwrapLon(each, 0), paths.records.lat[i]];
    });
    particles = paths.particles;
    if (particles.fate[0] !== ADRIFT) break;
  }
  const count = lon.findLastIndex((each) => !Number.isNaN(each)) + 1;
  return {
    path: { time: time.slice(0, count), lon: lon.slice(0, count), lat: lat.slice(0, count) },
    stopped: count < time.length ? FATE_WORDS[FATES[particles.fate[0]]] : null,
  };
}
