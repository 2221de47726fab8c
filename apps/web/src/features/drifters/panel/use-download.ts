import { useIsMutating, useMutation } from '@tanstack/react-query';
import { saveFile } from '../../../ui/save-file.ts';
import { useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { collectInputOptions, useInputs } from '../inputs.ts';
import { useRequestBuilder } from '../queries.ts';
import { requestDrifterData } from '../requests.ts';

const mutationKey = ['sections'];

/** Returns a function that downloads some sections, or undefined while others are being written. */
export function useDownload(): ((view: TrackView, sections: number[]) => void) | undefined {
  const [inputs, buildRequest] = [useInputs(), useRequestBuilder()];
  const { mutate } = useMutation({
    mutationKey,
    async mutationFn({ view, sections }: { view: TrackView; sections: number[] }) {
      if (!buildRequest) return;
      useEditor.setState({ error: undefined });
      const options = {
        format: inputs.options.format,
        ...collectInputOptions(inputs, 'bathymetry', 'tide'),
      };
      const { name, bytes, ...downloaded } = await requestDrifterData('download', {
        ...buildRequest(options, view.log),
        sections,
      });
      saveFile(name, new Blob([bytes]));
      useEditor.setState({ downloaded });
    },
    onError: (error) => useEditor.setState({ error }),
  });
  const isBusy = useIsMutating({ mutationKey }) > 0;
  return isBusy ? undefined : (view, sections) => mutate({ view, sections });
}
