/** The periods of the principal tidal constituents, in hours. */
export const TIDAL_PERIOD_HOURS = {
  M2: 12.4206012,
  K1: 23.93447213,
  S2: 12,
  O1: 25.81933871,
  M4: 6.210300601,
  N2: 12.65834751,
  K2: 11.96723606,
  P1: 24.06588766,
  Q1: 26.86835,
  MS4: 6.103339275,
  M6: 4.140200401,
};

export type TidalConstituent = keyof typeof TIDAL_PERIOD_HOURS;

/**
 * The periods of M2, S2, K1, O1 and M4 that the space–time fill uses, in hours. They are within
 * 0.02 s of those above, and any change to them changes the last digits of every restoration.
 */
export const FILL_TIDAL_PERIOD_HOURS = [12.420_601, 12, 23.934_47, 25.819_342, 6.210_301];
