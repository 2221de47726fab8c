import type { Position } from '../../contracts/plume-view.ts';
import { toPathGeometry, toRegionFeature } from '../../trace/output/geojson.ts';
import { listParticleRanges, type Prediction } from '../predict.ts';
import type { Scenario } from '../scenario.ts';
import { formatIsoTime, listRecordTimes } from '../schedule.ts';
import type { Fixes, RealDrifter } from '../tracks.ts';
import { FORMAT_VERSION, formatPlumeCommand, type PlumeProvenance } from './provenance.ts';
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
  scenario: Scenario,
  { best, estimates }: Prediction,
  provenance: PlumeProvenance,
): string {
  const times = listRecordTimes(scenario.schedule);
  const predicted = scenario.releases.flatMap(({ name: release, kind, starts }, i) => {
    const particles = listParticleRanges(scenario)[i];
    const features = estimates[i].flatMap((estimate, record) => {
      if (!estimate) return [];
      const { contours, lon, lat, ...fields } = estimate;
      const isAnswer = record === scenario.schedule.answerRecord;
      const shared = { release, time: fields.time, isAnswer };
      const streak = kind === 'dye' ? collectStreakline(best, particles, record) : [];
      return [
        ...contours
          .toReversed()
          .map((contour) => toRegionFeature({ ...{ kind: 'contour' }, ...shared, ...contour })),
        ...(streak.length > 0 ? [buildFeature({ kind: 'streakline', ...shared }, streak)] : []),
        buildFeature({ kind: 'likely', ...shared, ...fields }, [[lon, lat]]),
      ];
    });
    if (kind === 'dye') return features;
    const afloatRecords = [...times.keys()].filter(
      (record) => times[record] > starts[0].time && best.findPosition(0, particles[0], record),
    );
    const [{ time, lon, lat }] = starts;
    const pathTimes = [time, ...afloatRecords.map((record) => times[record])].map(formatIsoTime);
    const path = afloatRecords.flatMap((record) => collectStreakline(best, particles, record));
    const properties = { kind: 'path', release, times: pathTimes };
    return [...features, buildFeature(properties, [[lon, lat], ...path])];
  });
  const features = [
    ...predicted,
    buildTrackFeature({ kind: 'ship' }, ship),
    ...drifters.map((drifter) => buildTrackFeature({ kind: 'drifter', id: drifter.id }, drifter)),
  ];
  const seamend = {
    format: FORMAT_VERSION,
    command: formatPlumeCommand(provenance),
    warnings: provenance.summary.warnings,
  };
  // Six decimals of a degree are 11 cm.
  const roundNumbers = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(1e6 * value) / 1e6 : value;
  return `${JSON.stringify({ type: 'FeatureCollection', features, seamend }, roundNumbers)}\n`;
}
