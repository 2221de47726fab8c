import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  changeSpec,
  currentSpec,
  HOUR_MS,
  rearrangeSpec,
  START,
  makeExpectedField,
  withComponents,
} from '../../testing/current-spec.ts';
import { answerRequests, replyToRequests, serve } from '../../testing/dap-quirks.ts';
import { errorObject, type DapQuirks } from '../../testing/dap-server.ts';
import { REAL_DATA } from '../../testing/environment.ts';
import { readField, catchRefusal } from '../../testing/reading.ts';

describe('requests', () => {
  test('ask only for the subset, with rising indices', async () => {
    const { address, asked } = await serve(
      {},
      rearrangeSpec(currentSpec(), ['time', 'lat', 'lon'], ['lat']),
    );
    const { east, remote } = await readField(address, {
      time: '2020-03-01T01:00',
      minLat: 30.5,
      minLon: -139.5,
    });
    expect([east, remote]).toEqual([
      [[6, 7, 10, 11].map((cell) => makeExpectedField().east[1][cell])],
      true,
    ]);
    expect(asked('?u').map(decodeURIComponent)).toEqual([
      '/thredds/dodsC/a.nc.dods?u[1:1:1][0:1:1][2:1:3]',
    ]);
  });

  test('for one hour of ten years read the axes and that hour', async () => {
    const values = Array.from({ length: 87_660 }, (_, hour) => hour);
    const { address, requests } = await serve(
      {},
      changeSpec(currentSpec(), { time: { values } }, { time: 87_660 }),
    );
    expect((await readField(address, { time: '2020-03-01T02:00' })).times).toEqual([
      START + 2 * HOUR_MS,
    ]);
    expect(requests).toHaveLength(7);
  });

  test('shrink when they are too big, and stay small', async () => {
    const hours = [0, 1, 2, 3, 4, 5, 6, 7];
    const { address, asked } = await serve({ maxValues: 24 }, currentSpec(hours));
    expect(await readField(address)).toMatchObject(makeExpectedField(hours));
    // Eight frames and four are refused once, and then come four pairs.
    expect(asked('?u').length).toBeLessThanOrEqual(6);
  });

  test('split a frame that is too big by itself', async () => {
    const quirks = replyToRequests(
      '%5B0:1:2%5D%5B0:1:3%5D',
      413,
      errorObject(413, 'Payload Too Large'),
    );
    expect(await readField((await serve(quirks)).address)).toMatchObject(makeExpectedField());
  });

  test('stop shrinking when nothing is small enough', async () => {
    const { address } = await serve({ maxValues: 0 });
    expect(await catchRefusal(readField(address))).toMatch(/403 Forbidden: "Request too big/);
  });

  test('encode their brackets', async () => {
    const { address, asked } = await serve({ refuseBrackets: 'bare' });
    expect(await readField(address)).toMatchObject(makeExpectedField());
    expect(asked('[')).toEqual([]);
  });

  test('fall back once to bare brackets', async () => {
    const { address, asked } = await serve({ refuseBrackets: 'encoded' });
    expect(await readField(address)).toMatchObject(makeExpectedField());
    expect(asked('%5B')).toHaveLength(1);
  });

  test('escape odd names', async () => {
    const { address } = await serve({}, withComponents(currentSpec(), 'my data/u', 'my data/v'));
    expect(await readField(address)).toMatchObject(makeExpectedField());
  });

  test('go straight to where the first was redirected', async () => {
    const target = await serve();
    const moved = await serve(
      answerRequests('/', (response, url) =>
        response.writeHead(301, { location: target.url + url }).end(),
      ),
    );
    expect(await readField(moved.address)).toMatchObject(makeExpectedField());
    expect(moved.requests).toHaveLength(1);
  });

  test('carry a password to its own host alone, and never show it', async () => {
    const logins: (string | undefined)[] = [];
    const target = await serve({
      intercept: ({ headers }) => void logins.push(headers.authorization),
    });
    const moved = await serve(
      answerRequests('/', (response, url) => {
        logins.push(response.req.headers.authorization);
        response.writeHead(302, { location: target.url + url }).end();
      }),
    );
    const { origin } = await readField(moved.address.replace('//', '//ann:p%40ss@'));
    expect(logins.filter(Boolean)).toEqual([`Basic ${btoa('ann:p@ss')}`]);
    expect(origin.dataset.name).toBe(moved.address);
  });
});

describe('replies', () => {
  test('may hold their axes only as maps, with bare sizes and nested attributes', async () => {
    const grid = (name: string) =>
      `Grid { Array: Float32 ${name}[3][3][4]; Maps: Float64 time[3]; Float64 lat[3]; Float64 lon[4]; } ${name};`;
    const das = `Attributes { u { u { String units "m/s"; } time { String units "hours since 2020-03-01"; } }
      v { String units "m/s"; } }`;
    const structure = replyToRequests('.dds', 200, `Dataset { ${grid('u')} ${grid('v')} } a;`);
    const attributes = replyToRequests('.das', 200, das);
    const { address, asked } = await serve({
      intercept: (...exchange) =>
        structure.intercept!(...exchange) || attributes.intercept!(...exchange),
    });
    expect(await readField(address)).toMatchObject({ ...makeExpectedField(), warnings: [] });
    expect(asked('?u.time')).toHaveLength(1);
  });

  test('may be compressed', async () => {
    expect(await readField((await serve({ gzip: true })).address)).toMatchObject(
      makeExpectedField(),
    );
  });

  test.each([{}, { _Unsigned: '' }])('may hold signed bytes (%#)', async (marks) => {
    const attributes = {
      scale_factor: 1 / 64,
      _FillValue: { type: 'int16' as const, values: [-128] },
    };
    const type = '_Unsigned' in marks ? 'int8' : 'uint8';
    const { address } = await serve(
      {},
      currentSpec(undefined, { type, gap: -128, pack: (v) => v * 64, attributes }),
    );
    expect(await readField(address)).toMatchObject(makeExpectedField());
  });

  test.each<[string, DapQuirks]>([
    ['503', replyToRequests('?u', 503, 'busy', 3)],
    ['429', replyToRequests('.dds', 429, '', 1)],
    ['a dropped connection', answerRequests('.das', (response) => response.destroy(), 2)],
    [
      'too few bytes',
      answerRequests(
        '?u',
        (response) =>
          response
            .writeHead(200, { 'content-length': 900 })
            .write('Dataset {', () => response.destroy()),
        1,
      ),
    ],
    [
      'a reply that ends early',
      replyToRequests('?v', 200, 'Dataset { Float32 v[1]; } a;\nData:\n', 1),
    ],
    [
      'half a gzip',
      answerRequests(
        '?v',
        (response) =>
          response
            .writeHead(200, { 'content-encoding': 'gzip' })
            .end(gzipSync('Dataset {').subarray(0, 15)),
        1,
      ),
    ],
  ])('are asked for again after %s', async (_, quirks) => {
    expect(await readField((await serve(quirks)).address)).toMatchObject(makeExpectedField());
  });

  const failure = errorObject(500, 'Disk \\"data3\\" is gone');
  const overwritten = (body: Buffer) => Buffer.concat([body.subarray(0, -8), Buffer.from(failure)]);

  test.each<[string, DapQuirks, RegExp]>([
    [
      'an error with status 200',
      replyToRequests('.dds', 200, failure),
      /an error: "Disk "data3" is gone"/,
    ],
    [
      'an error in place of data',
      replyToRequests('?u', 200, `Dataset { Float32 u[9]; } a;\nData:\n${failure}`),
      /is gone/,
    ],
    ['an error at the end of the data', { rewriteData: overwritten }, /is gone/],
    [
      'an error page',
      replyToRequests('.dds', 401, '<html><style>p{}</style><p>Please log in</p>'),
      /401 Unauthorized: "Please log in"/,
    ],
    [
      'a web page',
      replyToRequests('.dds', 200, '<!DOCTYPE html><html>Log in</html>'),
      /returned a web page/,
    ],
    [
      'a table',
      replyToRequests('.dds', 200, 'Dataset { Sequence { Float32 u; } s; } s;'),
      /holds no arrays/,
    ],
    ['data that are always cut off', { rewriteData: (body) => body.subarray(0, -1) }, /cut off/],
    [
      'more data than declared',
      { rewriteData: (body) => Buffer.concat([body, Buffer.alloc(4)]) },
      /longer than it says/,
    ],
    [
      'another shape',
      {
        rewriteData: (body) =>
          Buffer.from(
            body.toString('latin1').replace('[lat = 3][lon = 4]', '[lat = 4][lon = 3]'),
            'latin1',
          ),
      },
      /sent something else/,
    ],
    [
      'redirects in a ring',
      answerRequests('.dds', (response, url) => response.writeHead(302, { location: url }).end()),
      /without end/,
    ],
    [
      'a redirect to a file',
      answerRequests('.dds', (response) =>
        response.writeHead(302, { location: 'file:///a.nc' }).end(),
      ),
      /begins with file:/,
    ],
  ])('are refused for %s', async (_, quirks, cause) => {
    expect(await catchRefusal(readField((await serve(quirks)).address))).toMatch(cause);
  });

  test('are asked for four times at most, and once if the answer is final', async () => {
    for (const [status, count] of [
      [502, 4],
      [404, 1],
    ]) {
      const { address, requests } = await serve(replyToRequests('.dds', status, ''));
      expect(await catchRefusal(readField(address))).toContain(`${status}`);
      expect(requests).toHaveLength(count);
    }
  });

  test('that show a shifted time axis are refused', async () => {
    const spec = changeSpec(currentSpec(), { time: { values: [0, 1, 2] } });
    const roll = () => void Object.assign(spec.variables.time.values, [1, 2, 3]);
    const { address } = await serve(
      { intercept: ({ url }) => (url!.includes('?u') ? roll() : false) },
      spec,
    );
    expect(await catchRefusal(readField(address))).toMatch(/changed its axis time/);
  });

  test('may not be larger than the limit', async () => {
    const { address } = await serve({ gzip: true });
    expect(await catchRefusal(readField(address, {}, { limits: { textBytes: 100 } }))).toMatch(
      /^too-large/,
    );
  });

  test('that never come time out, or are cancelled', async () => {
    const { address, requests } = await serve(answerRequests('.dds', () => undefined));
    const retry = { silenceMs: 20, firstPauseMs: 1 };
    expect(await catchRefusal(readField(address, {}, { retry }))).toMatch(/timed out/);
    expect(requests.length).toBeLessThanOrEqual(2);
    const cancel = new AbortController();
    const cancelling = await serve(answerRequests('?u', () => cancel.abort()));
    await expect(
      readField(cancelling.address, {}, { signal: cancel.signal }),
    ).rejects.toMatchObject({ name: 'AbortError' });
  });

  test
    .runIf(REAL_DATA)
    .each(['NoSuchVariable.dods', 'bes_forbidden_error.dds', 'bes_timeout_error.dods'])(
    'quote the captured Hyrax error %s',
    async (name) => {
      const body = readFileSync(
        join(REAL_DATA!, 'dap', 'hyrax-errors', `${name}.baseline`),
        'utf8',
      );
      const { address } = await serve({
        ...replyToRequests('.dds', 400, body),
        prefix: '/opendap/',
      });
      expect(await catchRefusal(readField(address))).toContain(body.split('"')[1].slice(0, -1));
    },
  );
});
