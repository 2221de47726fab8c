import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/environment.ts';
import { writeTestFolder, readField, catchRefusal } from '../../testing/reading.ts';

const scratch = scratchFolder();
/** Four cells of 1 km lie beside 0° N 0° E, and the sites below lie west and south-west of them. */
const CELLS = ['0 0', '0.008983 0', '0 0.009044', '0.008983 0.009044'];
const SITE_LINES = '%SiteSource: 1 WEST 0.0 -2.0 75.00\n%SiteSource: 2 SWST -2.0 -2.0 75.00\n';
const SITE_TABLE = `%TableType: MRGS src3
%TableColumnTypes: SNDX SITE OLAT OLON COVH
%TableStart: 2
%% Site Name Latitude Longitude Coverage
%    1  "WEST"   0.0  -2.0  75.00
%    2  "SW 2"  -2.0  -2.0  75.00
%TableEnd: 2
`;

function totals(codes: string, rows: string[], { before = '', after = '' } = {}) {
  const text = `%CTF: 1.00
%FileType: LLUV tots "CurrentMap"
%TimeStamp: 2021 06 07  12 00 00
%TimeZone: "UTC" +0.000 0
%GridSpacing: 1.000 km
${before}%TableType: LLUV TOT4
%TableColumnTypes: LOND LATD VELU VELV ${codes}
%TableStart:
${CELLS.map((cell, i) => `${cell} ${i + 1} 0 ${rows[i]}`).join('\n')}
%TableEnd:
${after}%End:
`;
  return join(writeTestFolder(scratch, { 'a.tuv': text }), 'a.tuv');
}

const kept = async (path: string, maxDop: number) =>
  (await readField(path, { maxDop })).east[0].filter(Number.isFinite).sort();

const RADIALS = ['1 1', '4 4', '1 4', '9 0'];

// Beams of m and n radials that cross at θ give √(1/m + 1/n) / sin θ: here 2, 1, 1.58 and no solution.
test.each([
  ['header', { before: SITE_LINES }],
  ['table', { after: SITE_TABLE }],
])('the dilution follows from the sites in a %s', async (_, sites) => {
  const path = totals('S1CN S2CN', RADIALS, sites);
  expect(await kept(path, 0.98)).toEqual([]);
  expect(await kept(path, 1.02)).toEqual([2]);
  expect(await kept(path, 1.6)).toEqual([2, 3]);
  expect(await kept(path, 50)).toEqual([1, 2, 3]);
});

test('without sites, it is bounded by beams at right angles, with a warning', async () => {
  const path = totals('S1CN S2CN', RADIALS);
  expect(await kept(path, 1.11)).toEqual([2]);
  expect(await kept(path, 1.12)).toEqual([2, 3]);
  expect(await kept(path, 1.42)).toEqual([1, 2, 3]);
  expect((await readField(path, { maxDop: 2 })).warnings.join()).toMatch(/may still pass/);
  expect((await readField(path)).warnings).toEqual([]);
});

test('it follows from the stated errors, of which 999 is unknown', async () => {
  const path = totals('UQAL VQAL', ['3 4', '6 8', '999 999', '1 999']);
  expect(await kept(path, 1.2)).toEqual([1]);
  expect(await kept(path, 500)).toEqual([1, 2]);
});

test('a GDOP column comes first, and a file with nothing to go by is refused', async () => {
  expect(
    await kept(totals('GDOP S1CN S2CN', ['3 9 9', '1 1 1', '999 9 9', '-1 9 9']), 1.2),
  ).toEqual([2]);
  expect(await catchRefusal(kept(totals('VFLG', ['0', '0', '0', '0']), 2))).toMatch(/no dilution/);
});
