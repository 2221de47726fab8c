import type { JobStatus, OptionTable, QueuedKindName } from '@seamend/core/contracts';
import { createContext, use, type ComponentType, type ReactNode } from 'react';
import type { Uploader } from '../api/upload.ts';
import type { SubmittedJob } from '../jobs/jobs.ts';

/** A page is one tab of the panel, with all that it puts on the map. The shell only mounts its parts. */
export interface Page {
  /** This is the value of `tab` in a link. */
  name: string;
  label: string;
  /** Messages on this page call these options by their labels. */
  options?: OptionTable;
  Body: ComponentType;
  /** The footer stays in sight below the body. */
  Footer?: ComponentType;
  Help?: ComponentType;
  /** Pages that name the same map share its data and its camera. A page with none keeps the last. */
  map?: PageMap;
  /** This is mounted while the page has the map, to tell a shared map what the page adds to it. */
  MapSetup?: ComponentType;
  jobs?: PageJobs;
  /** Other pages show these parts, through `PageSlot`. */
  slots?: Partial<Record<SlotName, ComponentType>>;
}

export interface PageMap {
  /** This wraps the whole app, for a map whose data the panel needs too. */
  Provider?: ComponentType<{ children: ReactNode }>;
  /** This draws on the globe with `CanvasLayer`, and steers it with `useGlobeTool`. */
  Layers: ComponentType;
  /** This lies over the globe, and takes the pointer from it. */
  Handles?: ComponentType;
  /** The next four float at the globe's top left, top middle, bottom left and bottom. */
  Toolbar?: ComponentType;
  Status?: ComponentType;
  Legend?: ComponentType;
  BottomBar?: ComponentType;
  /** The dock lies below the globe, and shows without WebGL too. */
  Dock?: ComponentType;
  /** This takes the files that are dropped on the window. */
  uploader: Uploader;
}

/** This tells the Jobs tab how to treat the jobs that a page starts. */
interface PageJobs {
  kinds: QueuedKindName[];
  /** Gives the title of a job's card, if that is not its input, and the phrases after its date. */
  describe: (job: JobStatus) => { title?: string; phrases: (string | undefined)[] };
  /** Shows a job and turns to the page. The job is new if it has only just been submitted. */
  open: (job: SubmittedJob, isNew: boolean) => void;
  /** Tells whether the page still uses a job's inputs, which must then outlast the job. */
  usesInputs: (job: JobStatus) => boolean;
}

/** These are the places below the choice of currents, and below a restoration's result. */
type SlotName = 'data' | 'result';

export const AllPages = createContext<readonly Page[]>([]);

/** Shows what any page offers for this place, so that no page needs to import another. */
export function PageSlot({ name }: { name: SlotName }): ReactNode {
  return use(AllPages).map((page) => {
    const Part = page.slots?.[name];
    return Part && <Part key={page.name} />;
  });
}
