import { create } from 'zustand';

/** How the plume is looked at. None of it changes a job. */
export interface View {
  /** In milliseconds since 1970. Without it, the time of the answer, or else the last ping. */
  time: number | undefined;
  isPlaying: boolean;
  layer: 'speed' | 'uncertainty' | 'none';
  /** Of the profiles. */
  component: 'east' | 'north' | 'speed';
  /** What the camera flies to, once there is a prediction. */
  aim: 'plume' | 'survey';
}

export const useView = create<View>(() => ({
  time: undefined,
  isPlaying: false,
  layer: 'speed',
  component: 'east',
  aim: 'plume',
}));

export const setView: (change: Partial<View>) => void = useView.setState;
