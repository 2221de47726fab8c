import { expect, test } from 'vitest';
import { readTextTable } from '../formats/tables/read-table.ts';
import { describeDepthColumn } from './depth/depth-scale.ts';
import { readLengths } from './lengths.ts';

function read(text: string, hasPosition = false) {
  const warnings: string[] = [];
  const position = hasPosition ? { prefix: '', options: {} } : undefined;
  const context = { warn: (_: string, message: string) => void warnings.push(message) };
  const { depth } = readTextTable(
    'a',
    text,
    { columns: { depth: describeDepthColumn({}) }, position },
    context,
  ).columns;
  return { values: depth && [...readLengths(depth).values], warnings: warnings.join() };
}

test.each([
  ['n;depth (mm)\n1;1,250\n2;2,375\n', [1250, 2375], /read as 1250/],
  ['n;depth (cm)\n1;1.250\n2;980\n', [1250, 980], /read as 1250/],
  ['n;depth (m)\n1;1,250\n2;2,375\n', [1.25, 2.375], /read as 1.25;/],
  ['n;depth (m)\n1;1.250\n2;980\n', [1.25, 980], /read as 1.25;/],
  ['n;depth (m)\n1;1.250\n2;2.375\n', [1.25, 2.375], /^$/],
  ['n;depth (m)\n1;1.5\n2;2.5\nTotal;4\n', [1.5, 2.5], /Line 4 .* total/],
])(
  'marks that may group thousands, and totals, are not misread silently: %j',
  (text, values, warning) =>
    expect(read(text)).toEqual({ values, warnings: expect.stringMatching(warning) }),
);

test('the positions of a table show its decimal mark', () =>
  expect(read('lon;lat;depth\n-70,525;41,125;1.250\n-70,125;41,625;980\n', true)).toEqual({
    values: [1250, 980],
    warnings: '',
  }));
