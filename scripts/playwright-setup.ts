import { isStale, refreshNodeBuild, runBuildSteps } from './fresh-build.ts';

export default function setup(): void {
  refreshNodeBuild();
  if (isStale('web/index.html', ['apps/web/src', 'packages/core/src'])) runBuildSteps('web');
}
