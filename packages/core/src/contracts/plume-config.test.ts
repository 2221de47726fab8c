import { describe, expect, it } from 'vitest';
import { describeOptions } from './option-table.ts';
import { parsePlumeConfig, formatPlumeConfig } from './plume-config.ts';
import { plumeOptions } from './plume-options.ts';

const readOptions = (text: string) => parsePlumeConfig(text, 'plume.yaml').options;

describe('a configuration', () => {
  it.each([
    ['dye-minutes: 60', { dyeMinutes: 60 }],
    ['Dye_Minutes: "6e1"', { dyeMinutes: 60 }],
    ['depth: 15 m\rhours: 6h\r\nwindage: 1.5%', { depth: 15, hours: 6, windage: 1.5 }],
    ['diffusivity: 2 m2/s\nheadingOffset:\u00a0−3°', { diffusivity: 2, headingOffset: -3 }],
    ['assimilate: Yes\nscreen: off\nland: Off', { assimilate: true, screen: false, land: 'off' }],
    ['fromDrifter: [007, 1e3]', { fromDrifter: '007,1e3' }],
    ['start: 2018-08-15 12:00', { start: '2018-08-15 12:00' }],
    ['points: [-70.5, 41]', { points: '-70.5,41' }],
    ['points:\n  - [-70.5, 41]\n  - -70.4, 41.1', { points: '-70.5,41;-70.4, 41.1' }],
    ['depth:\nhours: ~\nat: null\ndrifters: []', {}],
  ])('reads %j', (text, options) => expect(readOptions(text)).toEqual(options));

  it.each([
    ['hours: 6\ndetph: 3', 'line 2: "detph" is no option; perhaps "depth" is meant, which is in m'],
    ['dyeHours: 1', '"dyeHours" is no option; perhaps "dyeMinutes" is meant, which is in minutes'],
    ['depth_ft: 30', '"depth_ft" is no option; perhaps "depth" is meant, which is in m'],
    ['inputs: a.LTA', 'perhaps "input" is meant'],
    ['colour:', '"colour" is no option; `seamend plume --help` lists them'],
    ['release:\n  hours: 6', '"release" is no option; options stand at the left margin'],
    ['depth: 50 ft', 'line 1: "depth" must be a number in m, not "50 ft"'],
    ['lengthKm: 2000 m', '"lengthKm" must be a number in km, not "2000 m"'],
    ['hours: 1:30', '"hours" must be a number in hours, not "1:30"'],
    ['windage: 1,5', '"windage" must be a number in %, with a decimal point and no comma'],
    ['\n\ndepth: -15', 'line 3: "depth" must be at least 0, not -15.'],
    ['model: random', '"model" must be one of stochastic, deterministic, not "random".'],
    ['assimilate: perhaps', '"assimilate" must be true or false'],
    ['depth: [0, 15]', '"depth" must have a single value'],
    ['wind:\n  file: a.csv', '"wind" must be a path or a list of paths'],
    ['depth: 1\ndepth: 2', 'line 2: "depth" is given a second time'],
    ['dyeMinutes: 1\ndye_minutes: 2', 'line 2: "dye_minutes" is given a second time'],
    ['novelty: 1\nversion: 2', 'line 2: "version" is "2", and this Seamend reads only 1'],
    ['hours: 6\ndepth: "1', 'line 2: this is not valid YAML'],
    ['input: *.LTA', 'this is not valid YAML'],
    ['', 'plume.yaml: it must hold names and values'],
  ])('refuses %j', (text, message) => expect(() => readOptions(text)).toThrow(message));

  it('gives back every option that was written', () => {
    const others = describeOptions(plumeOptions)
      .filter(({ isFile, isInput }) => !isFile && !isInput)
      .map(({ name, kind, choices = [], default: preset }) => {
        const values = {
          switch: [true, false],
          number: [2, 60, 2020],
          text: ['007'],
          choice: choices,
        };
        const schema = plumeOptions.shape[name];
        return [
          name,
          values[kind].find((each) => each !== preset && schema.safeParse(each).success),
        ];
      });
    const config = {
      input: ['leg 1.LTA', '*.STA'],
      options: { ...Object.fromEntries(others), wind: 'no', drifters: 'a, b.csv' },
      sources: { wind: { inputs: ['no'] }, drifters: { inputs: ['a, b.csv', '#2.csv'] } },
    };
    expect(others.filter(([, value]) => value === undefined)).toEqual([]);
    expect(parsePlumeConfig(formatPlumeConfig(config))).toEqual(config);
  });

  it('is written with its version, and without defaults', () => {
    const options = { depth: 0, hours: 3, priors: 'version: 1' };
    expect(formatPlumeConfig({ input: ['a.LTA'], options })).toBe(
      'version: 1\ninput: a.LTA\nhours: 3\npriors: priors.yaml\n',
    );
  });
});
