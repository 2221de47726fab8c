import { SeamendError } from '@seamend/core/contracts';
import { maxOptionBytes, optionsTooLong } from '@seamend/core/contracts/limits';
import { decodeDocument, excerpt } from '@seamend/core/formats/text';
import type { FastifyRequest } from 'fastify';
import type { InputStore } from './input-store.ts';

export const INPUT_FIELDS = ['file', 'url', 'sample', 'input'];

/** Only the options may be longer, since they may hold the text of a file. */
const FIELD_BYTES = 2 ** 20;
/** A sender that is silent for so long has gone, as a laptop does when it is closed. */
const SILENCE_MS = 300_000;

export interface Form {
  files: string[];
  fields: Map<string, string>;
}

/** Reads a multipart form, and streams its files into the input `id`. */
export async function readForm(
  request: FastifyRequest,
  inputs: InputStore,
  id: string,
  otherFields: string[],
): Promise<Form> {
  const { files, fields }: Form = { files: [], fields: new Map() };
  let bytes = 0;
  async function* enforceUploadLimit(file: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of file) {
      inputs.checkUploadLimit('uploadBytes', (bytes += chunk.length));
      yield chunk;
    }
  }

  // The parser's own limits would cut a file short, or refuse without naming the limit.
  const limits = { fileSize: Infinity, parts: Infinity, fieldSize: FIELD_BYTES };
  // The options are read as a stream, whether they come as text or as a file.
  const isPartAFile = (name?: string, type?: string, fileName?: string): boolean =>
    name === 'options' || type === 'application/octet-stream' || fileName !== undefined;
  const { socket } = request.raw;
  socket.setTimeout(SILENCE_MS);
  try {
    for await (const part of request.parts({ limits, isPartAFile })) {
      const name = part.fieldname;
      if (![...INPUT_FIELDS, ...otherFields].includes(name)) {
        const known = ['file', 'url', ...otherFields].join(', ');
        throw invalidForm(`The form has a field "${excerpt(name)}", but takes only ${known}.`);
      }
      if (name === 'file') {
        if (part.type !== 'file')
          throw invalidForm('The field "file" must hold a file, not its name.');
        inputs.checkUploadLimit('members', files.length + 1);
        files.push(await inputs.addFile(id, part.filename, enforceUploadLimit(part.file)));
      } else if (fields.has(name)) throw invalidForm(`The form gives "${name}" twice.`);
      else if (name === 'options' && part.type === 'file')
        fields.set(name, await readOptions(part.file, maxOptionBytes(inputs.limits)));
      else if (part.type === 'file')
        throw invalidForm(`The field "${name}" must be text, not a file.`);
      else if (part.valueTruncated) throw tooLong(name);
      // A part that is labelled as JSON arrives parsed.
      else
        fields.set(name, typeof part.value === 'string' ? part.value : JSON.stringify(part.value));
    }
  } catch (error) {
    if (error instanceof SeamendError || Object.hasOwn(error as object, 'statusCode')) throw error;
    if (Object.hasOwn(error as object, 'syscall')) throw error;
    throw invalidForm('The form was cut off or malformed; send it again.');
  } finally {
    socket.setTimeout(0);
  }
  return { files, fields };
}

async function readOptions(stream: AsyncIterable<Buffer>, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of stream) {
    if ((bytes += chunk.length) > maxBytes) throw optionsTooLong('The field "options"', maxBytes);
    chunks.push(chunk);
  }
  return decodeDocument(Buffer.concat(chunks));
}

export const invalidForm = (message: string): SeamendError =>
  new SeamendError('invalid-option', message);

const tooLong = (field: string): SeamendError =>
  new SeamendError('too-large', `The field "${field}" passes the limit of ${FIELD_BYTES} bytes.`);
