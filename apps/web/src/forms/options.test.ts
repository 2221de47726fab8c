import { describeOptions, restoreOptions } from '@seamend/core/contracts';
import { expect, test } from 'vitest';
import { formatMessage } from '../ui/messages.tsx';
import { computeTextReference } from '../url/long-texts.ts';
import { findOptionsError, withoutDefaults } from './options.ts';

test('only known options that differ from their defaults are kept', () => {
  const options = { land: 'fast', minLon: 0, maxLon: undefined, hours: 3 };
  expect(withoutDefaults(options, describeOptions(restoreOptions))).toStrictEqual({ minLon: 0 });
});

test('a bad value is refused by its label, with no flag', () => {
  const error = findOptionsError(restoreOptions, { minLon: 'x' });
  expect(formatMessage(error, restoreOptions)).toBe('West must be a number, not "x".');
});

test('a file that a link only refers to is asked for again', () => {
  const error = findOptionsError(restoreOptions, { priors: computeTextReference('text') });
  expect(formatMessage(error, restoreOptions)).toContain('given for “Priors” is too long');
});
