import { useTheme, type Theme } from '../ui/theme.ts';

export type MapColours = Record<'space' | 'sea' | 'land' | 'coast' | 'ink' | 'paper', string>;

/** The colours are muted, so that the data stand out. */
export const MAP_COLOURS: Record<Theme, MapColours> = {
  light: {
    space: '#eef1f4',
    sea: '#d5e2ea',
    land: '#f6f4ee',
    coast: '#8696a1',
    ink: '#16232d',
    paper: '#ffffff',
  },
  dark: {
    space: '#070b0f',
    sea: '#0f1c28',
    land: '#2a323a',
    coast: '#66757f',
    ink: '#e6edf2',
    paper: '#151c23',
  },
};

export const useMapColours = (): MapColours => MAP_COLOURS[useTheme()];
