import { decodeDocument, SeamendError } from '@seamend/core/contracts';

/** Settings and priors take a few kB. Anything much larger was picked by mistake. */
const MAX_BYTES = 100_000;

/** Reads a small text file: UTF-8, or UTF-16 or Windows-1252 as Windows saves it, which `File.text` would garble. */
export function textOf(file: File, maxBytes = MAX_BYTES): Promise<string> {
  return new Promise((resolve, reject) => {
    const refuse = (fault: string): void =>
      reject(new SeamendError('unknown-format', `${file.name} ${fault}.`));
    const reader = new FileReader();
    reader.onload = () => resolve(decodeDocument(new Uint8Array(reader.result as ArrayBuffer)));
    reader.onerror = () => refuse('cannot be read');
    if (file.size > maxBytes) refuse('is too large to be a file of settings, priors or operations');
    else reader.readAsArrayBuffer(file);
  });
}
