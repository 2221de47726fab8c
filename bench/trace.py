"""The two vectorised RK4 tracers that trace.ts runs beside Seamend's.

The plain one indexes the arrays by time, row and column, and is linear in each.
The tuned one blends the two maps once for each stage, and gathers from flat arrays.
"""

import json
import sys
import time

import netCDF4
import numpy as np

path, (west, south, east, north), race, style = json.loads(sys.argv[1])
with netCDF4.Dataset(path) as file:
    lon, lat, U, V = (np.asarray(file[name][:]) for name in ('lon', 'lat', 'u', 'v'))
METRES = 6371008.8 * np.pi / 180


def rate(x, y, seconds):
    frame, late = divmod(seconds / 3600, 1)
    a, b = (x - lon[0]) / (lon[1] - lon[0]), (y - lat[0]) / (lat[1] - lat[0])
    i, j = np.clip(a.astype(int), 0, lon.size - 2), np.clip(b.astype(int), 0, lat.size - 2)
    a, b = a - i, b - j

    def plain(maps):
        def at(k):
            low = (1 - a) * maps[k, j, i] + a * maps[k, j, i + 1]
            high = (1 - a) * maps[k, j + 1, i] + a * maps[k, j + 1, i + 1]
            return (1 - b) * low + b * high

        return (1 - late) * at(int(frame)) + late * at(int(frame) + 1)

    def tuned(maps):
        now = ((1 - late) * maps[int(frame)] + late * maps[int(frame) + 1]).ravel()
        cell = j * lon.size + i
        low = (1 - a) * now[cell] + a * now[cell + 1]
        high = (1 - a) * now[cell + lon.size] + a * now[cell + lon.size + 1]
        return (1 - b) * low + b * high

    sample = {'plain': plain, 'tuned': tuned}[style]
    return sample(U) / (METRES * np.cos(np.radians(y))), sample(V) / METRES


axes = np.linspace(west, east, race['side']), np.linspace(south, north, race['side'])
x, y = (each.ravel() for each in np.meshgrid(*axes))
h, start = 60 * race['stepMinutes'], time.perf_counter()
for t in range(0, 3600 * race['hours'], h):
    a = rate(x, y, t)
    b = rate(x + h / 2 * a[0], y + h / 2 * a[1], t + h / 2)
    c = rate(x + h / 2 * b[0], y + h / 2 * b[1], t + h / 2)
    d = rate(x + h * c[0], y + h * c[1], t + h)
    x, y = (z + h / 6 * (a[k] + 2 * (b[k] + c[k]) + d[k]) for k, z in enumerate((x, y)))
print(json.dumps({'seconds': time.perf_counter() - start, 'lon': x.tolist(), 'lat': y.tolist()}))
