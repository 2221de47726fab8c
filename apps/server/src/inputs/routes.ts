import { SeamendError } from '@seamend/core/contracts';
import { DEFAULT_LIMITS } from '@seamend/core/formats/limits';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { InputStore } from './input-store.ts';

export const FORM_LIMITS = {
  fileSize: DEFAULT_LIMITS.unpackedBytes,
  parts: DEFAULT_LIMITS.members,
  fieldSize: 2 ** 20,
};

const INPUT_FIELDS = ['file', 'url', 'sample', 'input'];

export function inputRoutes(app: FastifyInstance, inputs: InputStore): void {
  app.post('/api/inputs', (request) => withForm(request, inputs, [], (id) => inputs.info(id)));
}

/**
 * Receives a form that gives one input: files, a `url`, the `sample`, or the id of an earlier
 * `input`. If the form is refused, or `use` fails, nothing of it stays on disk.
 */
export async function withForm<Result>(
  request: FastifyRequest,
  inputs: InputStore,
  otherFields: string[],
  use: (input: string, fields: ReadonlyMap<string, string>) => Promise<Result>,
): Promise<Result> {
  if (!request.isMultipart()) {
    throw invalid('The request must be a multipart form, with a "file" or a "url".');
  }
  const id = await inputs.begin();
  try {
    const { files, fields } = await readForm(request, inputs, id, otherFields);
    const ways = INPUT_FIELDS.filter((name) => fields.has(name)).length + Math.sign(files.length);
    if (ways === 0) throw invalid('The form needs a "file" or a "url".');
    if (ways > 1) throw invalid('The form must give files or a "url", but not both.');
    const [earlier, url] = [fields.get('input'), fields.get('url')];
    if (earlier !== undefined) await inputs.remove(id);
    else if (url !== undefined) await inputs.finish(id, { url });
    else await inputs.finish(id, files.length > 0 ? { files } : 'sample');
    return await use(earlier ?? id, fields);
  } catch (error) {
    await inputs.remove(id);
    throw error;
  }
}

async function readForm(
  request: FastifyRequest,
  inputs: InputStore,
  id: string,
  otherFields: string[],
): Promise<{ files: string[]; fields: Map<string, string> }> {
  const files: string[] = [];
  const fields = new Map<string, string>();
  try {
    for await (const part of request.parts()) {
      const name = part.fieldname;
      if (![...INPUT_FIELDS, ...otherFields].includes(name)) {
        const known = ['file', 'url', ...otherFields].join(', ');
        throw invalid(`The form has a field "${name}", but takes only ${known}.`);
      }
      if (name === 'file') {
        if (part.type !== 'file') throw invalid('The field "file" must hold a file, not its name.');
        files.push(await inputs.addFile(id, part.filename, part.file));
        if (part.file.truncated) throw tooLong(part.filename, FORM_LIMITS.fileSize);
      } else if (fields.has(name)) throw invalid(`The form gives "${name}" twice.`);
      else if (part.type === 'file') throw invalid(`The field "${name}" must be text, not a file.`);
      else if (part.valueTruncated) throw tooLong(`The field "${name}"`, FORM_LIMITS.fieldSize);
      // A part that is labelled as JSON arrives parsed.
      else
        fields.set(name, typeof part.value === 'string' ? part.value : JSON.stringify(part.value));
    }
  } catch (error) {
    if (error instanceof SeamendError || Object.hasOwn(error as object, 'statusCode')) throw error;
    if (Object.hasOwn(error as object, 'syscall')) throw error;
    throw invalid('The form was cut off or malformed; send it again.');
  }
  return { files, fields };
}

const invalid = (message: string): SeamendError => new SeamendError('invalid-option', message);

const tooLong = (subject: string, limit: number): SeamendError =>
  new SeamendError('too-large', `${subject} passes the limit of ${limit} bytes.`);
