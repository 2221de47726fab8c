import type { ReactNode } from 'react';
import { Facts } from '../../ui/Facts.tsx';
import { Step } from '../../ui/Step.tsx';

const GESTURES = [
  ['Drag a chart', 'Choose the range, or move one of its ends'],
  ['Double click', 'Take the whole track'],
  ['Scroll a chart', 'Zoom, or with Shift, pan'],
  ['Click a fix', 'Start the range there. Shift extends it'],
  ['← → on a chart', 'Move the cursor. With Shift, stretch the range'],
  ['Enter, Escape', 'Take the fix at the cursor, or the whole track'],
  ['Delete', 'On a chart, delete the range'],
  ['Ctrl + Z', 'Undo. With Shift, redo'],
] as const;

export function DrifterHelp(): ReactNode {
  return (
    <Step title="Drifters">
      <p>
        Accept or reject the suggestions, delete what else looks wrong, interpolate if you need a
        regular step, and punch out each good stretch. Every operation acts on the active range, and
        is logged. Fixes are numbered from 0.
      </p>
      <p>
        The charts show the leg that ends at each fix. Speed and time step are drawn on a scale that
        turns logarithmic, so that a spike does not flatten the rest. Nothing is interpolated across
        a dashed split, and a range that spans one is punched out as several sections.
      </p>
      <Facts facts={GESTURES} />
    </Step>
  );
}
