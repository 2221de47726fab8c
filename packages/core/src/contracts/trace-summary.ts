import type { WarningSummary } from './warnings.ts';

/** What has become of a particle. A fate's place in the list is its number in the output. */
export const FATES = ['adrift', 'stranded', 'in_gap', 'outside'] as const;
export type Fate = (typeof FATES)[number];

export const FATE_WORDS: Record<Fate, string> = {
  adrift: 'Still adrift',
  stranded: 'Stranded',
  in_gap: 'Stopped by a gap',
  outside: 'Left the domain',
};

/** The smallest area that holds a given share of the particles that are adrift at the end. */
export interface ArrivalRegion {
  /** 0.5 or 0.9. */
  probability: number;
  /** The point that they came from, counted from 0. Null where the whole release is pooled. */
  point: number | null;
  /** How many particles it is drawn from, and how many there would be had none stopped. */
  arrived: number;
  released: number;
  areaKm2: number;
  /** As in a GeoJSON MultiPolygon: outlines and their holes, in longitude and latitude. */
  polygons: [lon: number, lat: number][][][];
}

/** What a trace did. */
export interface TraceSummary extends WarningSummary {
  particles: number;
  /** ISO 8601. The end is the earlier when going backward. */
  start: string;
  end: string;
  /** How many stopped where they were released, as those of a grid do on land. */
  unmoved: number;
  /** What became of the others. */
  fates: Record<Fate, number>;
  /** Of all the time adrift, the share spent in filled cells. Null unless the input was restored. */
  filledShare: number | null;
  /** Empty without an ensemble or a diffusivity. */
  regions: ArrivalRegion[];
}

/** As much of a trace as a page can draw. */
export interface TraceView {
  /** Milliseconds since 1970. The end is the earlier when going backward. */
  start: number;
  end: number;
  /** An even sample of the paths. */
  paths: { fate: Fate; fixes: [elapsedMs: number, lon: number, lat: number][] }[];
  /** The larger exponent over the whole trace, in 1/s, for each point of a grid. Null if it stopped. */
  ftle?: { lon: number[]; lat: number[]; values: (number | null)[] };
}
