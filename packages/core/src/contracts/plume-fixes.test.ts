import { expect, test } from 'vitest';
import { splitTrackAtGaps, locateOnTrack, clipTrack } from './plume-fixes.ts';

test('a track is cut at any times, and has no place outside its own', () => {
  const track = { time: [0, 10, 20], lon: [0, 1, 3], lat: [5, 5, 7] };
  expect(clipTrack(track, 5, 15)).toEqual([
    [0.5, 5],
    [1, 5],
    [2, 6],
  ]);
  expect([-1, 10, 15, 21].map((time) => locateOnTrack(track, time))).toEqual([
    undefined,
    [1, 5],
    [2, 6],
    undefined,
  ]);
});

test('a track parts where the record stops for hours', () => {
  const minutes = [0, 5, 10, 40, 45, 300, 305];
  const track = { time: minutes.map((each) => 60_000 * each), lon: minutes, lat: minutes };
  expect(splitTrackAtGaps(track).map(({ lon }) => lon)).toEqual([minutes.slice(0, 5), [300, 305]]);
});
