import { useIsMutating, useMutation } from '@tanstack/react-query';
import { save } from '../../ui/save.ts';
import { askAboutDrifters } from '../ask.ts';
import { useBench } from '../bench/bench.ts';
import type { View } from '../bench/view.ts';
import { optionsFor, useDesk } from '../desk.ts';
import { useAsker } from '../questions.ts';
import { withoutFlags } from '../words.ts';

const mutationKey = ['sections'];

/** Has the server write some sections. Undefined while it is writing others. */
export function useDownload(): ((view: View, sections: number[]) => void) | undefined {
  const [desk, ask] = [useDesk(), useAsker()];
  const { mutate } = useMutation({
    mutationKey,
    async mutationFn({ view, sections }: { view: View; sections: number[] }) {
      if (!ask) return;
      useBench.setState({ failure: undefined });
      const options = { format: desk.options.format, ...optionsFor(desk, 'bathymetry', 'tide') };
      const { name, bytes, warnings } = await askAboutDrifters('download', {
        ...ask(options, view.log),
        sections,
      });
      save(name, new Blob([bytes]));
      useBench.setState({ warnings });
    },
    onError: ({ message }) => useBench.setState({ failure: withoutFlags(message) }),
  });
  const isBusy = useIsMutating({ mutationKey }) > 0;
  return isBusy ? undefined : (view, sections) => mutate({ view, sections });
}
