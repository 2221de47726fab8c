import type { ScanReport } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useScan } from '../data/use-scan.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import type { Tool } from '../shell/tool.ts';
import { TOOLS, useStageTool } from '../shell/tools.ts';
import { Code } from '../ui/Code.tsx';
import { Facts } from '../ui/Facts.tsx';
import { Warnings } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { matlabRecipe, pythonRecipe, TRANSPORT_CITATION } from './recipes.ts';

const KEYS = [
  ['Space', 'Play or pause'],
  ['← →', 'Step a frame'],
  ['Home, End', 'First or last frame'],
  ['Shift + arrows', 'Move the globe'],
  ['+ −', 'Zoom the globe'],
  ['Enter', 'Probe the globe’s centre, or release there'],
] as const;

export function Help(): ReactNode {
  const { report } = useScan();
  const { status } = useJob(useSession((state) => state.job));
  const version = useAnswer('setup', {}).data?.version ?? '';
  const file = status?.resultName?.endsWith('.nc') ? status.resultName : 'restored.nc';
  const onStage = useStageTool();
  const helpOf = ({ label, Help: Part }: Tool): ReactNode =>
    Part && (
      <Step key={label} title={label}>
        <Part />
      </Step>
    );
  return (
    <>
      {onStage && helpOf(onStage)}
      <Step title="This data">
        {report ? (
          <Metadata {...report} />
        ) : (
          <p className="quiet">Open some data in the Restore tab to see its metadata here.</p>
        )}
      </Step>
      <Step title="Reading the result">
        <p>
          The download is CF NetCDF-4, in your data’s own unit. Its <code>mask</code> is 0 where a
          cell was measured, 1 where it was filled, 2 outside the hull and −1 on land.
        </p>
        <h3>Python</h3>
        <Code label="Python">{pythonRecipe(file)}</Code>
        <h3>MATLAB</h3>
        <Code label="MATLAB">{matlabRecipe(file)}</Code>
      </Step>
      {Object.values(TOOLS)
        .filter((tool) => tool !== onStage)
        .map(helpOf)}
      <Step title="What to cite">
        <p>
          Credit your data’s provider, whose terms the result carries over, and name Seamend{' '}
          {version} and the method. For the transport method, cite:
        </p>
        <Code label="Citation">{TRANSPORT_CITATION}</Code>
        <p className="quiet">
          Coastlines: © OpenStreetMap contributors (ODbL). The globe is CesiumJS.{' '}
          <a href="licenses.md">Licences</a>
        </p>
      </Step>
      <Step title="Keys">
        <Facts facts={KEYS} />
      </Step>
    </>
  );
}

function Metadata({ Dataset, Warnings: warnings }: ScanReport): ReactNode {
  return (
    <>
      <Facts
        facts={[
          ['Name', Dataset.Name],
          ['Calendar', Dataset.Calendar],
        ]}
      />
      {warnings.length > 0 ? (
        <Warnings warnings={warnings} />
      ) : (
        <p className="quiet">It was read with no guess or repair.</p>
      )}
      <details>
        <summary>Variables</summary>
        <table aria-label="Variables">
          <thead>
            <tr>
              <th>Variable</th>
              <th>Dimensions</th>
              <th>Unit</th>
            </tr>
          </thead>
          <tbody>
            {Dataset.Variables.map(({ Name, Dimensions, Shape, Units }) => (
              <tr key={Name}>
                <th>{Name}</th>
                <td>{Dimensions.map((name, i) => `${name}\u00a0${Shape[i]}`).join(', ')}</td>
                <td>{Units}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
      <details>
        <summary>Attributes</summary>
        <Facts facts={Object.entries(Dataset.Attributes)} />
      </details>
    </>
  );
}
