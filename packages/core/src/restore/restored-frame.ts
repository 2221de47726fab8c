/** The maps that a restoration gives for each frame, in the order of `RestoredFrame.layers`. */
export const LAYER_NAMES = ['east_vel', 'north_vel', 'east_err', 'north_err'] as const;
export const MEMBER_NAMES = ['east_vel_ensembles', 'north_vel_ensembles'] as const;

export interface RestoredFrame {
  /** The `MASK` of each cell. */
  mask: Int8Array;
  /** East and north velocity, then their errors if there are any. NaN on land and outside. */
  layers: Float64Array[];
  /** For east and north, the map of each member of an ensemble, where they are to be written. */
  members?: Float64Array[][];
}
