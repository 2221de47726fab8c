import { restoreOptions, SeamendError, toErrorReport } from '@seamend/core/contracts';
import { expect, test } from 'vitest';
import { formatMessage } from './messages.tsx';

test('an option is called by its label, whether the error was thrown or reported', () => {
  const error = new SeamendError('no-data', 'Nothing is left; lower {option:minLon}.');
  for (const source of [error, toErrorReport(error)]) {
    expect(formatMessage(source, restoreOptions)).toBe('Nothing is left; lower “West”.');
  }
});

test.each([
  [new SeamendError('too-large', 'Raise {option:maxUploadMb}.'), 'Raise --max-upload-mb.'],
  [{ code: 'no-data', message: 'An old job names --min-lon.' }, 'An old job names --min-lon.'],
  [new Error('The first line.\nA stack.'), 'The first line.'],
  ['Plain text.', 'Plain text.'],
])('%s needs no label', (source, expected) => {
  expect(formatMessage(source, restoreOptions)).toBe(expected);
});
