import { expect, test } from 'vitest';
import { parseSettings, settingsText } from './settings-file.ts';

test('settings of version 1 still load', () => {
  const text = '{"seamendSettings": 1, "url": "http://127.0.0.1/a.nc", "options": {"land": "off"}}';
  expect(parseSettings(text, 'a.json')).toMatchObject({
    url: 'http://127.0.0.1/a.nc',
    options: { land: 'off' },
  });
});

test('saved settings spell out the defaults', () => {
  expect(JSON.parse(settingsText({ options: { radiusKm: 9 } })).options).toMatchObject({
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
