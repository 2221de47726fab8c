import { create } from 'zustand';
import { update } from '../session/session.ts';

/** How the plume is looked at, besides what the address holds. None of it changes a job. */
export interface View {
  isPlaying: boolean;
  /** Of the profiles. */
  component: 'east' | 'north' | 'speed';
  /** What the camera flies to, once there is a prediction. */
  aim: 'plume' | 'survey';
}

export const useView = create<View>(() => ({ isPlaying: false, component: 'east', aim: 'plume' }));

export const setView: (change: Partial<View>) => void = useView.setState;

export function setClock(plumeTime: number | undefined, isPlaying = false): void {
  update({ plumeTime });
  setView({ isPlaying });
}
