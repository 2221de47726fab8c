import type { Profiles } from './survey.ts';

/** Formats a number with no trailing zeros and no sign on zero. */
function formatCell(value: number, decimals: number): string {
  if (Number.isNaN(value)) return '';
  const text = value.toFixed(decimals).replace(/\.?0+$/, '');
  return text === '-0' ? '0' : text;
}

/** Yields the lines of a CSV file that has a row for each ensemble and bin. */
export function* formatProfileTable(profiles: Profiles): Generator<string> {
  const { bins, ensemble, time, lon, lat, depth, u, v } = profiles;
  yield 'ensemble,time,lon,lat,depth,u,v\n';
  for (let i = 0; i < time.length; i++) {
    const position = `${formatCell(lon[i], 7)},${formatCell(lat[i], 7)}`;
    const start = `${ensemble[i]},${new Date(time[i]).toISOString()},${position}`;
    for (let at = i * bins; at < (i + 1) * bins; at++) {
      if (Number.isNaN(depth[at])) continue;
      yield `${start},${formatCell(depth[at], 2)},${formatCell(u[at], 4)},${formatCell(v[at], 4)}\n`;
    }
  }
}
