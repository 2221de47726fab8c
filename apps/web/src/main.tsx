import './shell/no-eval.ts';
import '@fontsource-variable/inter/wght.css';
// The shared styles come first, so that a feature's own can override them.
import './ui/theme.css';
import './ui/controls.css';
import './forms/inputs.css';
import './forms/options.css';
import './jobs/actions.css';
import './jobs/jobs.css';
import './jobs/priors.css';
import './map/controls.css';
import './map/globe.css';
import './timeline/timeline.css';
import './currents/probe/probe.css';
import './shell/shell.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/queries.ts';
import { App } from './shell/App.tsx';
import { keepStateInUrl } from './url/keep-state-in-url.ts';

keepStateInUrl();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
