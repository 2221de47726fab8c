import { driftersTool } from '../drifters/tool.ts';
import { plumeTool } from '../plume/tool.ts';
import { useSession, type ToolName } from '../session/session.ts';
import type { Tool } from './tool.ts';

export const TOOLS: Record<ToolName, Tool> = { drifters: driftersTool, plume: plumeTool };

/** The tool that has the stage. Undefined while the current field has it. */
export const useStageTool = (): Tool | undefined =>
  useSession(({ stage }) => stage && TOOLS[stage]);
