import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { currentSpec, makeExpectedField } from '../../testing/current-spec.ts';
import { replyToRequests, serve } from '../../testing/dap-quirks.ts';
import { classicBytes } from '../../testing/dataset-spec.ts';
import { readField, catchRefusal } from '../../testing/reading.ts';

describe('addresses', () => {
  test.each([
    ['/thredds/dodsC/', 'a.nc', '.html'],
    ['/thredds/dodsC/', 'a.ncml', '.dds'],
    ['/opendap/hyrax/', 'a.nc', '.dmr.html'],
    ['/opendap/', 'a.nc', '.nc4'],
    ['/erddap/griddap/', 'ucsdHfrW2', '.nc'],
    ['/erddap/griddap/', 'ucsdHfrW2', '.graph'],
    ['/dods/rtofs/', 'run_20200301', '.info'],
    ['/any/', 'name', '#fragment '],
  ])('may be pasted as %s%s%s', async (prefix, name, suffix) => {
    const { address } = await serve({ prefix }, currentSpec(), name);
    expect(await readField(address + suffix)).toMatchObject({
      ...makeExpectedField(),
      remote: true,
      warnings: [],
    });
  });

  test('lose a pasted constraint, with a warning', async () => {
    const field = await readField(`${(await serve()).address}.ascii?u[0:1:0]`);
    expect(field).toMatchObject({
      ...makeExpectedField(),
      warnings: [expect.stringContaining('is ignored')],
    });
  });

  test('of files are downloaded, with their query', async () => {
    const { url } = await serve(
      replyToRequests('/files/b.nc.gz?token=1', 200, gzipSync(classicBytes(currentSpec([3])))),
    );
    const field = await readField([
      `${url}/thredds/fileServer/a.nc`,
      `${url}/files/b.nc.gz?token=1`,
    ]);
    expect(field).toMatchObject({ ...makeExpectedField([0, 1, 2, 3]), remote: false });
  });

  test('of a server that answers everything with the file are downloaded', async () => {
    const { url } = await serve(replyToRequests('/get', 200, classicBytes(currentSpec())));
    expect(await readField(`${url}/get`)).toMatchObject(makeExpectedField());
  });

  test('of a page, of nothing, or of another protocol are refused', async () => {
    const { url, close } = await serve(
      replyToRequests('/page', 200, '<html><body>Hello</body></html>'),
    );
    expect(await catchRefusal(readField(`${url}/page`))).toMatch(/is a web page/);
    expect(await catchRefusal(readField(`${url}/absent.nc`))).toMatch(/404 Not Found/);
    expect(await catchRefusal(readField(url.replace('http', 'ftp')))).toMatch(/begins with ftp:/);
    expect(await catchRefusal(readField('http://'))).toMatch(/not a valid URL/);
    await close();
    expect(await catchRefusal(readField(`${url}/a.nc`))).toMatch(/connection was refused/);
  });
});
