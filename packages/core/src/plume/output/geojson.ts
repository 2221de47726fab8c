import type { Position } from '../../contracts/plume-view.ts';
import { toPathGeometry, toRegionFeature } from '../../trace/output/geojson.ts';
import { formatIsoTime, listRecordTimes } from '../schedule.ts';
import { listParticleRanges, type Prediction } from '../predict.ts';
import type { Scenario } from '../scenario.ts';
import type { Fixes, RealDrifter } from '../tracks.ts';
import { formatPlumeCommand, FORMAT_VERSION, type PlumeProvenance } from './provenance.ts';
import { collectStreakline } from './views.ts';

const buildFeature = (properties: object, path: Position[]): object => ({
  type: 'Feature',
  properties,
  geometry: toPathGeometry(path),
});

const buildTrackFeature = (properties: object, { time, lon, lat }: Fixes): object =>
  buildFeature(
    { ...properties, times: Array.from(time, formatIsoTime) },
    Array.from(lon, (each, i) => [each, lat[i]]),
  );

/** Each feature has a `kind`. Contours run from the widest, so that the narrow ones are drawn on top. */
export function formatPlumeGeojson(
  ship: Fixes,
  drifters: readonly RealDrifter[],
  scene: Scenario,
  { best, estimates: moments }: Prediction,
  facts: PlumeProvenance,
): string {
  const times = listRecordTimes(scene.schedule);
  const predicted = scene.releases.flatMap(({ name: release, kind, starts }, i) => {
    const particles = listParticleRanges(scene)[i];
    const features = moments[i].flatMap((moment, record) => {
      if (!moment) return [];
      const { contours, lon, lat, ...told } = moment;
      const shared = { release, time: told.time, isAnswer: record === scene.schedule.answerRecord };
      const streak = kind === 'dye' ? collectStreakline(best, particles, record) : [];
      return [
        ...contours
          .toReversed()
          .map((contour) => toRegionFeature({ ...{ kind: 'contour' }, ...shared, ...contour })),
        ...(streak.length > 0 ? [buildFeature({ kind: 'streakline', ...shared }, streak)] : []),
        buildFeature({ kind: 'likely', ...shared, ...told }, [[lon, lat]]),
      ];
    });
    if (kind === 'dye') return features;
    const seen = [...times.keys()].filter(
      (record) => times[record] > starts[0].time && best.findPosition(0, particles[0], record),
    );
    const path = buildFeature(
      {
        kind: 'path',
        release,
        times: [starts[0].time, ...seen.map((record) => times[record])].map(formatIsoTime),
      },
      [
        [starts[0].lon, starts[0].lat],
        ...seen.flatMap((record) => collectStreakline(best, particles, record)),
      ],
    );
    return [...features, path];
  });
  const features = [
    ...predicted,
    buildTrackFeature({ kind: 'ship' }, ship),
    ...drifters.map((drifter) => buildTrackFeature({ kind: 'drifter', id: drifter.id }, drifter)),
  ];
  const seamend = {
    format: FORMAT_VERSION,
    command: formatPlumeCommand(facts),
    warnings: facts.summary.warnings,
  };
  // Six decimals of a degree are 11 cm.
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(1e6 * value) / 1e6 : value;
  return `${JSON.stringify({ type: 'FeatureCollection', features, seamend }, short)}\n`;
}
