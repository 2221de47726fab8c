import type { InputInfo, Question, Topic } from '@seamend/core/contracts';
import { QueryClient, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get } from './http.ts';
import { ask, type Answer } from './socket.ts';

/** An answer never changes, and `ask` itself waits out a lost connection. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: Infinity,
      gcTime: 30_000,
      retry: false,
      retryOnMount: false,
      refetchOnWindowFocus: false,
      structuralSharing: false,
      networkMode: 'always',
    },
    mutations: { networkMode: 'always' },
  },
});

export function useAnswer<Name extends Topic>(
  topic: Name,
  question: Question<Name> | undefined,
): UseQueryResult<Answer<Name>> {
  return useQuery({
    queryKey: [topic, question],
    queryFn: question ? () => ask(topic, question) : skipToken,
  });
}

export const useInputInfo = (id: unknown): UseQueryResult<InputInfo> =>
  useAnswer('input', typeof id === 'string' ? { input: id } : undefined);

/** Loads JSON from a path of the HTTP API, if there is one. */
export const useJson = <Result>(path: string | undefined): UseQueryResult<Result> =>
  useQuery({ queryKey: [path], queryFn: path ? () => get<Result>(path) : skipToken });
