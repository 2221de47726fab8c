import { readFileSync, writeFileSync } from 'node:fs';
import type { Locator } from '@playwright/test';
import type { App } from './app.ts';
import { expect } from './fixtures.ts';

export const START = Date.UTC(2020, 0, 1);
const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;

/** The drifter is in the open Atlantic, and goes due north at 0.5 m/s. */
export const computeLat = (minutes: number) => 40 + (30 * minutes) / METRES_PER_DEGREE;
/** The sea floor is a plane that deepens northward, by a metre in a hundred. */
export const computeDepth = (lat: number) => 10 + ((lat - 40) * METRES_PER_DEGREE) / 100;
/** High water is two hours before the start, and every twelve from then. */
export const computeSeaLevel = (minutes: number) => Math.cos((2 * Math.PI * (minutes + 120)) / 720);

export const formatMinutes = (minutes: number) => new Date(START + 60_000 * minutes).toISOString();

export function writeTable(path: string, header: string, rows: unknown[][]) {
  writeFileSync(path, [header, ...rows].join('\n'));
  return path;
}

export const count = (length: number) => Array.from({ length }, (_, i) => i);

/** Writes a track with a fix every ten minutes, for ten hours. */
export const plainTrack = (path: string) =>
  writeTable(
    path,
    'time,lon,lat',
    count(61).map((i) => [formatMinutes(10 * i), -30, computeLat(10 * i)]),
  );

export function readColumns(path: string) {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(header.map((name, i) => [name, rows.map((row) => row[i])]));
}

/** Works the Drifters tab as a user knows it. */
export class DriftersTab {
  readonly app: App;
  readonly cursor: Locator;

  constructor(app: App) {
    this.app = app;
    this.cursor = app.page.getByRole('slider', { name: 'Cursor of the charts' });
  }

  async add(label: string, path: string) {
    const chooser = this.app.page.waitForEvent('filechooser');
    const field = this.app.page.getByRole('group', { name: label, exact: true });
    await field.getByRole('button', { name: /^(Add|Replace)$/ }).click();
    await (await chooser).setFiles(path);
  }

  async choose(from: number, to: number) {
    await this.app.type('From fix', String(from));
    await this.app.type('To fix', String(to));
  }

  async expectRange(from: number, to: number) {
    await expect(this.app.field('From fix')).toHaveValue(String(from));
    await expect(this.app.field('To fix')).toHaveValue(String(to));
  }

  async expectSize(fixes: number) {
    await expect(this.app.region('Edit')).toContainText(`of ${fixes} fixes active`);
  }

  /** Presses a button, and waits for the size that the track must then have. */
  async press(name: string, fixes: number) {
    await this.app.button(name).click();
    await this.expectSize(fixes);
  }

  /** Drags across charts that show so many fixes, from the middle of one to that of another. */
  async brush(from: number, to: number, fixes: number) {
    const { x, y, width, height } = (await this.cursor.boundingBox())!;
    const [start, end] = [from, to].map((fix) => [
      x + (width * (fix + 0.5)) / fixes,
      y + height / 2,
    ]);
    await this.drag(start, end);
  }

  async drag([x0, y0]: readonly number[], [x1, y1]: readonly number[]) {
    const { mouse } = this.app.page;
    await mouse.move(x0, y0);
    await mouse.down();
    await mouse.move(x1, y1, { steps: 2 });
    await mouse.up();
  }

  rows(name: string) {
    return this.app.page.getByRole('table', { name }).getByRole('row');
  }
}
