import { createUpload } from '../data/upload.ts';
import type { Tool } from '../shell/tool.ts';

export const plumeTool: Tool = {
  label: 'Plume',
  Body: () => null,
  drop: createUpload(() => undefined),
};
