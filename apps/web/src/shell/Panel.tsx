import { Moon, PanelLeftClose, Sun } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { SignOut } from '../access/SignOut.tsx';
import { Help } from '../help/Help.tsx';
import { JobList } from '../jobs/JobList.tsx';
import { Actions } from '../result/Actions.tsx';
import { RestoreTool } from '../result/RestoreTool.tsx';
import { update, useSession, type SharedState } from '../session/session.ts';
import { TraceActions } from '../trace/TraceActions.tsx';
import { TraceTool } from '../trace/TraceTool.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { Failed } from '../ui/Notice.tsx';
import { chooseTheme, useTheme } from './theme.ts';
import type { Tab } from './tool.ts';
import { TOOLS } from './tools.ts';

type TabName = SharedState['tab'];

const TABS: Record<TabName, Tab> = {
  restore: { label: 'Restore', Body: RestoreTool, Footer: Actions },
  trace: { label: 'Trace', Body: TraceTool, Footer: TraceActions },
  ...TOOLS,
  jobs: { label: 'Jobs', Body: JobList },
  help: { label: 'Help', Body: Help },
};
const TAB_NAMES = Object.keys(TABS) as TabName[];

export function Panel(): ReactNode {
  const tab = useSession((state) => state.tab);
  const isOpen = useSession((state) => state.panelOpen);
  const isDark = useTheme() === 'dark';
  const { Body, Footer } = TABS[tab];

  const stepTabs = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = TAB_NAMES[(TAB_NAMES.indexOf(tab) + step + TAB_NAMES.length) % TAB_NAMES.length];
    update({ tab: next });
    document.getElementById(`tab-${next}`)?.focus();
  };

  return (
    <aside className="panel" aria-label="Tools" hidden={!isOpen}>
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
          onClick={() => update({ panelOpen: false })}
        />
      </header>
      <div role="tablist" aria-label="Tools" onKeyDown={stepTabs}>
        {TAB_NAMES.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => update({ tab: name })}
          >
            {TABS[name].label}
          </button>
        ))}
      </div>
      <ErrorBoundary key={tab} fallback={<Failed />}>
        <div className="panel-body" role="tabpanel" aria-labelledby={`tab-${tab}`} tabIndex={0}>
          <Body />
        </div>
        {Footer && <Footer />}
      </ErrorBoundary>
    </aside>
  );
}
