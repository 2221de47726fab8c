import type { ReactNode } from 'react';
import { openInput } from '../data/open-input.ts';
import { useAnswer } from '../server/queries.ts';
import { update, useSession } from '../session/session.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { textOf } from '../ui/file-text.ts';
import { save } from '../ui/save.ts';
import { useAction } from '../ui/use-action.ts';
import { faultOf, withoutDefaults } from './options.ts';
import { parseSettings, settingsText } from './settings-file.ts';

export function SettingsButtons(): ReactNode {
  const input = useSession((state) => state.input);
  const options = useSession((state) => state.options);
  const info = useAnswer('input', input ? { input } : undefined).data;
  const url = info?.kind === 'url' ? info.names[0] : undefined;
  const action = useAction();
  const load = async (file: File): Promise<void> => {
    const settings = parseSettings(await textOf(file), file.name);
    // Data that the user has already opened stays.
    if (settings.url && !input) await openInput({ url: settings.url });
    update({ options: withoutDefaults(settings.options), showing: 'input' });
  };
  return (
    <>
      <div className="row">
        <button
          className="button"
          disabled={faultOf(options) !== undefined}
          onClick={() =>
            save(
              'seamend-settings.json',
              new Blob([settingsText({ url, options })], { type: 'application/json' }),
            )
          }
        >
          Save settings
        </button>
        <FileButton
          label="Settings file"
          accept=".json"
          onPick={([file]) => action.run(() => load(file))}
        >
          Load settings
        </FileButton>
        <button
          className="button plain"
          disabled={Object.keys(options).length === 0}
          onClick={() => update({ options: {} })}
        >
          Reset
        </button>
      </div>
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
    </>
  );
}
