// Nothing here opens a connection: these are only texts.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInRanges, isPublic, isAllowedAddress, parseIpRange } from './addresses.ts';

/** These come from IANA's registry of special IPv4 addresses, with multicast and all above it. */
const SPECIAL = `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12
  192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24
  203.0.113.0/24 224.0.0.0/3`
  .split(/\s+/)
  .map((range) => {
    const [a, b, c, d, bits] = range.split(/[./]/).map(Number);
    const first = ((a * 256 + b) * 256 + c) * 256 + d;
    return { first, last: first + 2 ** (32 - bits) - 1 };
  });
const dotted = (n: number) => [24, 16, 8, 0].map((shift) => (n >>> shift) & 255).join('.');
const hex = (n: number) => `${(n >>> 16).toString(16)}:${(n & 0xffff).toString(16)}`;

test('a special IPv4 range is refused to its very ends, and its neighbours are not', () => {
  const edges = SPECIAL.flatMap(({ first, last }) => [first - 1, first, last, last + 1]);
  for (const n of edges.filter((each) => each >= 0 && each < 2 ** 32)) {
    const isSpecial = SPECIAL.some(({ first, last }) => first <= n && n <= last);
    expect(isPublic(dotted(n)), dotted(n)).toBe(!isSpecial);
  }
});

test('no way of wrapping a special address in IPv6 makes it public', () => {
  const special = fc
    .constantFrom(...SPECIAL)
    .chain(({ first, last }) => fc.integer({ min: first, max: last }));
  fc.assert(
    fc.property(special, (n) => {
      const prefixes = [
        '::ffff:',
        '0:0:0:0:0:FFFF:',
        '::',
        '::ffff:0:',
        '64:ff9b::',
        '64:ff9b:1::',
      ];
      const forms = [
        ...prefixes.flatMap((prefix) => [prefix + dotted(n), prefix + hex(n)]),
        `[::ffff:${hex(n)}]`,
        `2002:${hex(n)}::1`,
        `2001:0:808:808::${hex(~n)}`,
      ];
      expect(forms.filter(isPublic)).toEqual([]);
    }),
  );
});

test.each(
  `:: ::1 fe80::1 fe80::1%eth0 fc00::1 fdff::1 fec0::1 ff02::1 100::1 2001:db8::1 3fff::1 4000::1
   ::8.8.8.8 127.1 0x7f.0.0.1 2130706433 010.0.0.1 8.8.8 localhost [::1`.split(/\s+/),
)('%s is not public', (text) => expect(isPublic(text)).toBe(false));

test.each(['8.8.8.8', '2606:4700::1', '[2a00:1450::1]', '::ffff:8.8.8.8', '64:ff9b::808:808'])(
  '%s is public',
  (text) => expect(isPublic(text)).toBe(true),
);

test.each([
  ['10.1.255.255', '10.1.0.0/16', true],
  ['10.2.0.0', '10.1.0.0/16', false],
  ['::ffff:10.1.2.3', '10.1.0.0/16', true],
  ['10.1.2.3', '::ffff:10.1.0.0/112', true],
  ['::10.1.2.3', '10.1.0.0/16', false],
  ['10.1.2.3', '10.1.2.3', true],
  ['10.1.2.4', '10.1.2.3', false],
  ['fd00::5', 'fd00::/8', true],
  ['127.0.0.1', '::/0', false],
  ['::1', '0.0.0.0/0', false],
])('%s in %s: %s', (address, range, isInside) => {
  expect(isInRanges(address, [range])).toBe(isInside);
});

test.each(['', '10.1', '10.0.0.0/33', '10.0.0.0/', '10.0.0.0/8/8', '::/129', '::ffff:0:0/95'])(
  '"%s" is no range',
  (text) => expect(parseIpRange(text)).toBeUndefined(),
);

test('a reach is the union of its entries', () => {
  const within = (...reach: string[]) =>
    ['8.8.8.8', '10.0.0.1', '127.0.0.1'].filter((address) => isAllowedAddress(address, reach));
  expect(within()).toEqual([]);
  expect(within('public')).toEqual(['8.8.8.8']);
  expect(within('public', '10.0.0.0/8')).toEqual(['8.8.8.8', '10.0.0.1']);
  expect(within('any')).toHaveLength(3);
});
