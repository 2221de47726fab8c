import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { makeZip } from '../../testing/archives.ts';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { readAsServer } from '../../testing/policy.ts';
import { catchRefusal, expectNoCrash, mutateBytes } from '../../testing/reading.ts';
import { createFileSaver, readTracks } from '../testing/reading.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);
const TRUTH = {
  time: ['2024-06-13T23:30', '2024-06-14T00:00'],
  lon: [-70.5, -70.51],
  lat: [41, 41.1],
};

describe.skipIf(!hasPython('openpyxl'))('a workbook that openpyxl wrote', () => {
  test('is read in any of its forms', async () => {
    python(
      `
import datetime as D, openpyxl, os, sys
from openpyxl.utils.datetime import CALENDAR_MAC_1904
os.chdir(sys.argv[1])
fixes = [(D.datetime(2024, 6, 13, 23, 30), -70.5, 41), (D.datetime(2024, 6, 14), -70.51, 41.1)]
plain = [('time', 'lon', 'lat'), *fixes]
def save(name, sheets, **settings):
    book = openpyxl.Workbook()
    for key, value in settings.items(): setattr(book, key, value)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows: sheet.append(row)
        for cell in sheet['B']:
            if isinstance(cell.value, float): cell.number_format = '0.00" deg";[Red]-0.00\\\\d'
    book.save(name + '.xlsx')
save('plain', dict(a=plain))
save('1904', dict(a=plain), epoch=CALENDAR_MAC_1904)
save('iso', dict(a=plain), iso_dates=True)
save('split', dict(a=[('Date', 'Time', 'lon', 'lat'), *[(t.date(), t.time(), *rest) for t, *rest in fixes]]))
save('titled', dict(Notes=[('Launched by R&D',)], a=[('Leg 2',), (), *[(None, *row) for row in plain], (None, None, '#N/A')]))
save('fleet', {'A & B': plain, 'C': plain})`,
      folder,
    );
    const read = (name: string, options?: TrackOptions) =>
      readTracks(join(folder, `${name}.xlsx`), options);
    for (const name of ['plain', '1904', 'iso', 'split', 'titled'])
      expect((await read(name)).drifters, name).toMatchObject([TRUTH]);
    expect((await read('fleet')).drifters).toMatchObject([{ id: 'A & B' }, { id: 'C' }]);
    expect((await read('fleet', { sheet: 'c' })).drifters).toHaveLength(1);
    expect(await catchRefusal(read('fleet', { sheet: 'D' }))).toMatch(/from "A & B", C/);
  });
});

const cell = (value: string | number) =>
  typeof value === 'number'
    ? `<x:c><x:f>1+1</x:f><x:v>${value}</x:v></x:c>`
    : `<x:c t="inlineStr"><x:is><x:r><x:t>${value[0]}</x:t></x:r><x:r><x:t>${value.slice(1)}</x:t></x:r></x:is></x:c>`;
const ROWS = [
  ['time', 'l&#111;n', 'lat'],
  ...TRUTH.time.map((time, i) => [time, TRUTH.lon[i], TRUTH.lat[i]]),
]
  .map((cells) => `<x:row>${cells.map(cell).join('')}</x:row>`)
  .join('');
const makeSheet = (rows: string) => `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`;
const makeWorkbook = (sheet: string | Buffer) =>
  makeZip({
    'xl/workbook.xml': '<workbook><sheets><sheet name="a" r:id="1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': '<Relationship Id="1" Target="sheet.xml"/>',
    'xl/sheet.xml': sheet,
  });
const read = async (sheet: string | Buffer) =>
  readTracks(saved(await makeWorkbook(sheet), 'a.xlsx'), {}, { root: folder });

test('a sheet may have prefixes, runs of text, formulas, and cells with no address', async () =>
  expect((await read(makeSheet(ROWS))).drifters).toMatchObject([TRUTH]));

test('a cell in the far corner of a sheet costs no more than its row', async () => {
  const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  expect((await read(makeSheet(ROWS + corner))).drifters).toMatchObject([TRUTH]);
});

test.each([
  ['unpacks to too much', makeSheet(ROWS + ' '.repeat(2 ** 20)), /too-large.*--max-table-mb/],
  ['spans too much', makeSheet('<row><c r="XFD1"><v>1</v></c></row>'.repeat(9)), /too-large/],
  ['is too wide', makeSheet('<row><c r="ZZZZ1"><v>1</v></c></row>'), /over 16384 columns/],
  ['has an entity', `<!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]>${makeSheet(ROWS)}`, /entities/],
  ['is cut off', makeSheet(ROWS).slice(0, -40), /a sheet is cut off/],
  ['lacks a text', makeSheet('<row><c t="s"><v>5</v></c></row>'), /a text that is not there/],
])('a workbook is refused if it %s', async (_, sheet, cause) => {
  readAsServer({ maxTableMb: 1 });
  expect(await catchRefusal(read(sheet))).toMatch(cause);
});

test('a damaged workbook ends in a result or a refusal', async () => {
  const cut = (await makeWorkbook(makeSheet(ROWS))).subarray(0, -30);
  expect(await catchRefusal(readTracks(saved(cut, 'a.xlsx')))).toMatch(/damaged or truncated/);
  await fc.assert(
    fc.asyncProperty(mutateBytes(Buffer.from(makeSheet(ROWS))), async (sheet) => {
      await expectNoCrash(read(sheet));
    }),
  );
});
