import {
  LAND_TILE_SIZE,
  MAX_LAND_LEVEL,
  type LandPaths,
  type MethodScore,
  type ValidationReport,
} from '@seamend/core/contracts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, unwrapLon } from '@seamend/core/geo/sphere';
import type { ReactNode } from 'react';
import { useJson } from '../../../api/queries.ts';
import type { ValueRange } from '../../../map/field/layers.ts';
import { useMapColours } from '../../../map/map-colours.ts';
import { COLOUR_MAPS, type ColourMapName } from '../../../ui/colour-maps.ts';

type Props = MethodScore &
  Pick<ValidationReport, 'map'> & { colouring: { colours: ColourMapName; range: ValueRange } };

/** Maps a method's error. The drawing's units are degrees east and south. */
export function ErrorMap({ method, errorMap, map, colouring }: Props): ReactNode {
  const { sea } = useMapColours();
  const lons = map.lon.map((lon) => unwrapLon(lon, map.lon[0]));
  const [[lon, width], [lat, height]] = [lons, map.lat].map((values) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return [(least + most) / 2, most - least];
  });
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const cell = map.spacingKm / KM_PER_DEGREE;
  const side = 1.1 * Math.max(width * cosLat, height) + cell;
  const [halfWidth, halfHeight] = [side / cosLat / 2, side / 2];

  return (
    <svg
      className="error-map"
      viewBox={`${lon - halfWidth} ${-lat - halfHeight} ${2 * halfWidth} ${side}`}
      preserveAspectRatio="none"
      style={{ background: sea }}
      role="img"
      aria-label={`Map of the error of ${method}`}
    >
      {listCoveringTiles(
        [lon - halfWidth, lon + halfWidth],
        [lat - halfHeight, lat + halfHeight],
      ).map((tile) => (
        <LandTile key={`${tile.x} ${tile.y}`} {...tile} />
      ))}
      {errorMap.map((error, i) => (
        <rect
          key={i}
          x={lons[i] - cell / cosLat / 2}
          y={-map.lat[i] - cell / 2}
          width={cell / cosLat}
          height={cell}
          shapeRendering="crispEdges"
          fill={COLOUR_MAPS[colouring.colours].at(Math.min(1, error / colouring.range[1]))}
        />
      ))}
    </svg>
  );
}

type Tile = Record<'level' | 'x' | 'y', number>;

/** Lists a few tiles that cover a box. Their `x` runs on past the dateline. */
function listCoveringTiles([west, east]: ValueRange, [south, north]: ValueRange): Tile[] {
  const level = Math.max(0, Math.min(MAX_LAND_LEVEL, Math.ceil(Math.log2(180 / (east - west)))));
  const size = 180 / 2 ** level;
  const tiles: Tile[] = [];
  const top = Math.max(0, Math.floor((90 - north) / size));
  for (let y = top; y * size < Math.min(180, 90 - south); y++) {
    for (let x = Math.floor((west + 180) / size); x * size < east + 180; x++)
      tiles.push({ level, x, y });
  }
  return tiles;
}

function LandTile({ level, x, y }: Tile): ReactNode {
  const colours = useMapColours();
  const [size, columns] = [180 / 2 ** level, 2 ** (level + 1)];
  const { data } = useJson<LandPaths>(`land/${level}/${((x % columns) + columns) % columns}/${y}`);
  return (
    <svg
      x={x * size - 180}
      y={y * size - 90}
      width={size}
      height={size}
      viewBox={`0 0 ${LAND_TILE_SIZE} ${LAND_TILE_SIZE}`}
    >
      <path d={data?.land} fill={colours.land} fillRule="evenodd" shapeRendering="crispEdges" />
      <path
        d={data?.coast}
        fill="none"
        stroke={colours.coast}
        strokeWidth={0.7}
        vectorEffect="non-scaling-stroke"
      />
    </svg>
  );
}
