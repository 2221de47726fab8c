import type { ReactNode } from 'react';
import { Step } from '../../ui/Step.tsx';

export function PlumeHelp(): ReactNode {
  return (
    <Step title="Plume">
      <p>
        From the currents that a ship’s ADCP measured, Seamend reconstructs the flow around its
        track and past its last ping, and follows a drifter or a dye release through it. Add the
        survey, set the depth, click the map or choose the ship, and press Predict.
      </p>
      <p>
        A stick points downstream from where the ship measured; those of the last six hours are
        bold. Each contour is the smallest region that holds the release with its probability: the
        solid one 50%, and the dashed one 90%. The thick purple line is the path, or the dye’s
        streakline, in the best estimate of the current.
      </p>
      <p>
        Drag across the profiles to set the clock, and the answer follows. Real drifters are only
        shown, unless you choose to assimilate them; they must then drift at the depth of the
        release.
      </p>
    </Step>
  );
}
