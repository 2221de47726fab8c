import type { QueuedKindName, JobStatus } from '@seamend/core/contracts';
import type { ComponentType } from 'react';
import type { Upload } from '../data/upload.ts';

/** What a tab puts in the side panel. */
export interface Tab {
  label: string;
  Body: ComponentType;
  /** Stays in sight below the body. */
  Footer?: ComponentType;
}

/**
 * A tab that has data of its own, and takes the stage from the current field. It keeps the stage
 * while the user looks at Jobs or Help. Its state is its own: the page only mounts its parts.
 */
export interface Tool extends Tab {
  /** Mounted while there is a globe. It draws with `Sketch`, and steers with `useGlobeTool`. */
  OnGlobe?: ComponentType;
  /** Over the globe: at its top left, top middle and bottom left. */
  Toolbar?: ComponentType;
  Status?: ComponentType;
  Legend?: ComponentType;
  /** Below the globe, which makes room for it. It shows without WebGL too. */
  Dock?: ComponentType;
  /** Its part of the Help tab. */
  Help?: ComponentType;
  /** Takes the files that are dropped on the page while it has the stage. */
  drop: Upload;
  jobs?: ToolJobs;
}

/** How the Jobs tab treats the jobs that a tool starts. */
export interface ToolJobs {
  kinds: QueuedKindName[];
  /** The phrases that follow the date on a job's card. */
  describe: (status: JobStatus) => string[];
  /** Makes it the tool's job. The page then turns to the tool's tab. */
  open: (job: Pick<JobStatus, 'id' | 'kind' | 'input' | 'options'>) => void;
  isOpen: (id: string) => boolean;
  /** Told before a job is deleted. Gives whether the tool still uses that job's inputs. */
  release: (status: JobStatus) => boolean;
}
