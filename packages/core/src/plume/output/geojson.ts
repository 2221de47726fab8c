import type { Position } from '../../contracts/plume-view.ts';
import { geometryOf, regionFeature } from '../../trace/output/geojson.ts';
import { isoText, recordTimes } from '../clock.ts';
import { particlesOf, type Prediction } from '../predict.ts';
import type { Scene } from '../scene.ts';
import type { Fixes, RealDrifter } from '../tracks.ts';
import { commandOf, FORMAT_VERSION, type Facts } from './facts.ts';
import { streakOf } from './views.ts';

const feature = (properties: object, path: Position[]): object => ({
  type: 'Feature',
  properties,
  geometry: geometryOf(path),
});

const trackFeature = (properties: object, { time, lon, lat }: Fixes): object =>
  feature(
    { ...properties, times: Array.from(time, isoText) },
    Array.from(lon, (each, i) => [each, lat[i]]),
  );

/** Each feature has a `kind`. Contours run from the widest, so that the narrow ones are drawn on top. */
export function plumeGeojson(
  ship: Fixes,
  drifters: readonly RealDrifter[],
  scene: Scene,
  { best, moments }: Prediction,
  facts: Facts,
): string {
  const times = recordTimes(scene.clock);
  const predicted = scene.releases.flatMap(({ name: release, kind, starts }, i) => {
    const particles = particlesOf(scene)[i];
    const features = moments[i].flatMap((moment, record) => {
      if (!moment) return [];
      const { contours, lon, lat, ...told } = moment;
      const shared = { release, time: told.time, isAnswer: record === scene.clock.answer };
      const streak = kind === 'dye' ? streakOf(best, particles, record) : [];
      return [
        ...contours
          .toReversed()
          .map((contour) => regionFeature({ ...{ kind: 'contour' }, ...shared, ...contour })),
        ...(streak.length > 0 ? [feature({ kind: 'streakline', ...shared }, streak)] : []),
        feature({ kind: 'likely', ...shared, ...told }, [[lon, lat]]),
      ];
    });
    if (kind === 'dye') return features;
    const seen = [...times.keys()].filter(
      (record) => times[record] > starts[0].time && best.positionOf(0, particles[0], record),
    );
    const path = feature(
      {
        kind: 'path',
        release,
        times: [starts[0].time, ...seen.map((record) => times[record])].map(isoText),
      },
      [
        [starts[0].lon, starts[0].lat],
        ...seen.flatMap((record) => streakOf(best, particles, record)),
      ],
    );
    return [...features, path];
  });
  const features = [
    ...predicted,
    trackFeature({ kind: 'ship' }, ship),
    ...drifters.map((drifter) => trackFeature({ kind: 'drifter', id: drifter.id }, drifter)),
  ];
  const seamend = {
    format: FORMAT_VERSION,
    command: commandOf(facts),
    warnings: facts.summary.warnings,
  };
  // Six decimals of a degree are 11 cm.
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(1e6 * value) / 1e6 : value;
  return `${JSON.stringify({ type: 'FeatureCollection', features, seamend }, short)}\n`;
}
