import { createUpload } from '../data/upload.ts';
import type { Tool } from '../shell/tool.ts';

export const driftersTool: Tool = {
  label: 'Drifters',
  Body: () => null,
  drop: createUpload(() => undefined),
};
