import { z } from 'zod';
import { create } from 'zustand';
import { createStoredValue } from './local-storage.ts';

export type Theme = 'light' | 'dark';

const choice = createStoredValue('theme', z.enum(['light', 'dark', 'system']).catch('system'));
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

export const useTheme = create<Theme>(systemTheme);

function applyTheme(): void {
  const chosen = choice.read();
  const theme = chosen === 'system' ? systemTheme() : chosen;
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Choosing the system's own theme goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  choice.write(theme === systemTheme() ? 'system' : theme);
  applyTheme();
}

prefersDark.addEventListener('change', applyTheme);
applyTheme();
