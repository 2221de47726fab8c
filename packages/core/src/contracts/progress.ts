/** How far a job is. Its stages follow one another, and `done` counts up to `total` in each. */
export interface Progress {
  stage: 'reading' | 'fitting' | 'filling';
  done: number;
  total: number;
  /** Which of several numbered datasets is in hand, counted from 0. */
  dataset: number;
  datasets: number;
}

/** What a restoration did, summed over its frames. */
export interface RestoreSummary {
  frames: number;
  measuredCells: number;
  filledCells: number;
  /** Every guess and repair, one sentence each. */
  warnings: string[];
}
