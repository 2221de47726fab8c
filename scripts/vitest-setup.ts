import type { TestProject } from 'vitest/node';
import { refreshNodeBuild } from './fresh-build.ts';

export default function setup(project: TestProject): void {
  refreshNodeBuild();
  project.onTestsRerun(refreshNodeBuild);
}
