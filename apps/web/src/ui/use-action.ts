import { readErrorMessage } from '@seamend/core/contracts';
import { useMutation } from '@tanstack/react-query';

interface Action {
  run: (act: () => Promise<void>) => void;
  isPending: boolean;
  /** Why the last one failed. */
  failure: string | undefined;
}

/** For buttons whose work takes a while and may fail. */
export function useAction(): Action {
  const { mutate, isPending, error } = useMutation({
    mutationFn: (act: () => Promise<void>) => act(),
  });
  return { run: mutate, isPending, failure: error ? readErrorMessage(error) : undefined };
}
