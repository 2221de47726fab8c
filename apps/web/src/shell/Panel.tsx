import { Moon, PanelLeftClose, Sun } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { openPage, setPanelOpen, useNavigation } from '../pages/navigation.ts';
import type { Page } from '../pages/page.tsx';
import { IconButton } from '../ui/controls.tsx';
import { CrashNotice, PageOptions } from '../ui/messages.tsx';
import { chooseTheme, useTheme } from '../ui/theme.ts';
import { SignOut } from './Access.tsx';
import { Help } from './Help.tsx';
import { JobList } from './JobList.tsx';
import { FEATURE_PAGES } from './pages.ts';

const PAGES: Page[] = [
  ...FEATURE_PAGES,
  { name: 'jobs', label: 'Jobs', Body: JobList },
  { name: 'help', label: 'Help', Body: Help },
];

export function Panel(): ReactNode {
  const { tab, isPanelOpen } = useNavigation();
  const isDark = useTheme() === 'dark';
  const page = PAGES.find(({ name }) => name === tab) ?? PAGES[0];

  const stepTabs = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const { name } = PAGES[(PAGES.indexOf(page) + step + PAGES.length) % PAGES.length];
    openPage(name);
    document.getElementById(`tab-${name}`)?.focus();
  };

  return (
    <aside className="panel" aria-label="Tools" hidden={!isPanelOpen}>
      <header>
        <img src="icon.svg" alt="" width={24} height={24} />
        <h1>Seamend</h1>
        <SignOut />
        <IconButton
          label={isDark ? 'Light theme' : 'Dark theme'}
          icon={isDark ? Sun : Moon}
          onClick={() => chooseTheme(isDark ? 'light' : 'dark')}
        />
        <IconButton
          label="Hide the panel"
          icon={PanelLeftClose}
          onClick={() => setPanelOpen(false)}
        />
      </header>
      <div role="tablist" aria-label="Tools" onKeyDown={stepTabs}>
        {PAGES.map(({ name, label }) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === page.name}
            tabIndex={name === page.name ? 0 : -1}
            onClick={() => openPage(name)}
          >
            {label}
          </button>
        ))}
      </div>
      <ErrorBoundary key={page.name} fallback={<CrashNotice />}>
        <PageOptions value={page.options}>
          <div
            className="panel-body"
            role="tabpanel"
            aria-labelledby={`tab-${page.name}`}
            tabIndex={0}
          >
            <page.Body />
          </div>
          {page.Footer && <page.Footer />}
        </PageOptions>
      </ErrorBoundary>
    </aside>
  );
}
