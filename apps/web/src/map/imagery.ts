import {
  GeographicTilingScheme,
  GridImageryProvider,
  ImageryLayer,
  UrlTemplateImageryProvider,
  type ImageryProvider,
} from '@cesium/engine';
import { LAND_TILE_SIZE, MAX_LAND_LEVEL, type LandPaths } from '@seamend/core/contracts';
import { get } from '../api/http.ts';
import type { Context2d } from '../ui/canvas.ts';
import type { MapColours } from './map-colours.ts';

/** Tiles have twice the size that Cesium is told, so the coast stays sharp until the next level. */
const TILE_PIXELS = 512;
const COAST_PIXELS = 1.8;

/** Draws land and coast from the server's own data. The base class does Cesium's bookkeeping. */
class LandProvider extends GridImageryProvider {
  readonly #colours: MapColours;

  constructor(colours: MapColours) {
    super({ tilingScheme: new GeographicTilingScheme() });
    this.#colours = colours;
    Object.defineProperty(this, 'maximumLevel', { value: MAX_LAND_LEVEL });
    // Without a listener Cesium logs each tile that is missed while the server is away.
    this.errorEvent.addEventListener(() => undefined);
  }

  override async requestImage(x: number, y: number, level: number): Promise<HTMLCanvasElement> {
    const { land, coast } = await get<LandPaths>(`land/${level}/${x}/${y}`);

    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = land ? TILE_PIXELS : 1;
    const ctx = canvas.getContext('2d', { willReadFrequently: true }) as Context2d;
    const scale = canvas.width / LAND_TILE_SIZE;
    ctx.scale(scale, scale);
    ctx.fillStyle = this.#colours.sea;
    ctx.fillRect(0, 0, LAND_TILE_SIZE, LAND_TILE_SIZE);
    ctx.fillStyle = this.#colours.land;
    ctx.fill(new Path2D(land), 'evenodd');
    ctx.strokeStyle = this.#colours.coast;
    ctx.lineWidth = COAST_PIXELS / scale;
    ctx.lineJoin = 'round';
    ctx.stroke(new Path2D(coast));
    return canvas;
  }
}

/** `tiles` is the operator's tile server, which covers our own land wherever it answers. */
export function createImageryLayers(colours: MapColours, tiles?: string): ImageryLayer[] {
  const theirs = tiles ? [new UrlTemplateImageryProvider({ url: tiles, maximumLevel: 18 })] : [];
  // Cesium declares as a class what is really an interface.
  const providers = [new LandProvider(colours), ...theirs] as unknown[] as ImageryProvider[];
  return providers.map((provider) => new ImageryLayer(provider));
}
