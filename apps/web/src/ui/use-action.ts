import { useMutation } from '@tanstack/react-query';

export interface Action {
  run: (act: () => Promise<void>) => void;
  isPending: boolean;
  error: Error | null;
}

/** Runs a button's work, which takes a while and may fail. */
export function useAction(): Action {
  const { mutate, isPending, error } = useMutation({
    mutationFn: (act: () => Promise<void>) => act(),
  });
  return { run: mutate, isPending, error };
}
