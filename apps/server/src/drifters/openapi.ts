import { drifterQuestionSchema, type DrifterTopic } from '@seamend/core/contracts';
import { z } from 'zod';

type Json = Record<string, unknown>;

/** What each route is for, and what its answer holds besides `warnings`. */
export const TOPICS: Record<DrifterTopic, [summary: string, answer: string]> = {
  list: [
    'List the drifters of an input',
    '`drifters`, each with its id, name, size, times and checksum',
  ],
  track: ['Read a raw track', '`time` in milliseconds since 1970, `lon` and `lat`'],
  suggestions: ['Find the faults of a raw track', '`suggestions`'],
  depths: ['Sound the working track', '`depths` in metres, NaN where unknown'],
  tide: ['Lay the tide beside the working track', '`covered`, a number of fixes'],
  download: ['Write some sections', '`name` and `bytes`, of one section or a zip of several'],
  comparison: ['Compare a track with currents, or with another drifter', '`comparisons`'],
};

const LAYOUT =
  'The bytes are a little-endian uint32, that many bytes of JSON, and from the next multiple of 8 the arrays to which the JSON points as `{$array, start, length}`.';

/** For the `paths` of the OpenAPI document. */
export function drifterPaths(refusal: Json): Record<string, Json> {
  const { $schema, ...schema } = z.toJSONSchema(drifterQuestionSchema, { io: 'input' });
  const paths = Object.entries(TOPICS).map(([topic, [summary, answer]]) => {
    const post = {
      tags: ['Drifters tab'],
      summary,
      description: 'It serves the page, and may change with it.',
      requestBody: { required: true, content: { 'application/json': { schema } } },
      responses: {
        200: {
          description: `${answer}, and \`warnings\`. ${LAYOUT}`,
          content: { 'application/octet-stream': {} },
        },
        default: refusal,
      },
    };
    return [`/api/drifters/${topic}`, { post }] as const;
  });
  return Object.fromEntries(paths);
}
