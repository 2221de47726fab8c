import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatSettings, parseSettings } from './settings-file.ts';

test('settings of version 1 still load', () => {
  const text = '{"seamendSettings": 1, "url": "http://127.0.0.1/a.nc", "options": {"land": "off"}}';
  expect(parseSettings(text, 'a.json')).toMatchObject({
    url: 'http://127.0.0.1/a.nc',
    options: { land: 'off' },
  });
});

const RELEASES = new URL('../../../../../cli/src/releases/', import.meta.url);
const releases = readdirSync(RELEASES, { withFileTypes: true }).filter((each) =>
  each.isDirectory(),
);

test.each(releases.map(({ name }) => name))('the settings that %s saved load whole', (release) => {
  const text = readFileSync(new URL(`${release}/settings.json`, RELEASES), 'utf8');
  const { url, options } = JSON.parse(text);
  expect(Object.keys(options).length).toBeGreaterThan(0);
  expect(parseSettings(text, 'settings.json')).toMatchObject({ url, options });
});

test('saved settings spell out the defaults', () => {
  expect(JSON.parse(formatSettings({ options: { radiusKm: 9 } })).options).toMatchObject({
    radiusKm: 9,
    land: 'fast',
  });
});

test.each([
  ['CDF', 'a.json is not a settings file'],
  ['{"options": {}}', 'a.json is not a settings file'],
  ['{"seamendSettings": 2, "options": {}}', 'a later version'],
  ['{"seamendSettings": 1, "options": {"radius": 3}}', 'no option "radius"'],
])('%s is refused', (text, message) => {
  expect(() => parseSettings(text, 'a.json')).toThrow(message);
});
