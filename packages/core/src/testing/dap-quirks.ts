import { type ServerResponse } from 'node:http';
import { onTestFinished } from 'vitest';
import { currentSpec } from './current-spec.ts';
import { startDapServer, type DapQuirks } from './dap-server.ts';
import { type DatasetSpec } from './dataset-spec.ts';

export async function serve(
  quirks: DapQuirks = {},
  spec: DatasetSpec = currentSpec(),
  name = 'a.nc',
) {
  const server = await startDapServer({ [name]: spec }, quirks);
  onTestFinished(() => server.close());
  const asked = (part: string) => server.requests.filter((each) => each.includes(part));
  return { ...server, asked, address: `${server.url}${quirks.prefix ?? '/thredds/dodsC/'}${name}` };
}

/** Answers the first `times` requests that hold `part`. */
export function answerRequests(
  part: string,
  answer: (response: ServerResponse, url: string) => void,
  times = Infinity,
): DapQuirks {
  return {
    intercept({ url }, response) {
      if (!url!.includes(part) || times-- <= 0) return false;
      answer(response, url!);
      return true;
    },
  };
}

export const replyToRequests = (
  part: string,
  status: number,
  body: string | Buffer,
  times?: number,
) => answerRequests(part, (response) => response.writeHead(status).end(body), times);
