import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { expect, it } from 'vitest';

// Warning 112 is about passing SIMD values to JavaScript, which no export of index.ts does.
const FLAGS =
  '--disableWarning 112 -O3 --enable simd --runtime stub --importMemory --noAssert --outFile out.wasm';

it('is what the assembly folder compiles to', async () => {
  const folder = fileURLToPath(new URL('assembly', import.meta.url));
  let base64 = '';
  const { stderr } = await asc.main(['index.ts', '--baseDir', folder, ...FLAGS.split(' ')], {
    writeFile: (_name, contents) => void (base64 = Buffer.from(contents).toString('base64')),
  });
  expect(String(stderr)).toBe('');
  const text = `// Compiled from assembly/ by \`npx vitest run kernel-bytes --update\`.
export const KERNEL_BASE64 =
  '${base64}';
`;
  await expect(text).toMatchFileSnapshot('kernel-bytes.ts');
});
