import {
  Cartesian2,
  Cartesian3,
  Cartesian4,
  Cartographic,
  Color,
  Ellipsoid,
  Matrix4,
  WebMercatorProjection,
} from '@cesium/core';
import { CesiumWidget, SceneMode, SceneTransforms } from '@cesium/engine';
import { RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { clamp } from '../ui/numbers.ts';
import { EARTH_RADIUS_M } from './field/cell-grid.ts';
import { createImageryLayers } from './imagery.ts';
import type { MapColours } from './map-colours.ts';
import type { Camera } from './map-state.ts';
import type { Position, Projection } from './projection.ts';
import '@cesium/engine/Source/Widget/CesiumWidget.css';

/** The view is 60° wide, so its longer side spans this much ground for each metre of height. */
const SPREAD = 2 * Math.tan(30 * RADIANS_PER_DEGREE);
const HEIGHT_M = { least: 300, most: 40_000_000 };
const FLIGHT_SECONDS = 1.2;
/** Mercator's map ends here. */
const MAX_FLAT_LAT = 85;

interface EarthEvents {
  /** This is called in the same frame in which the Earth is drawn from a new place. */
  onMove(projection: Projection): void;
  onLoad(isLoaded: boolean): void;
  onFail(error: unknown): void;
}

/** Wraps the Cesium globe, seen from straight above. It draws only when something has changed. */
export class Earth {
  readonly #widget: CesiumWidget;
  /** A view is reported only if it differs from this one. */
  #lastView = '';
  #isFlying = false;

  /** Throws where there is no WebGL. */
  constructor(container: HTMLElement, events: EarthEvents) {
    this.#widget = new CesiumWidget(container, {
      baseLayer: false,
      skyBox: false,
      skyAtmosphere: false,
      mapProjection: new WebMercatorProjection(),
      requestRenderMode: true,
      maximumRenderTimeChange: Infinity,
      msaaSamples: 1,
      orderIndependentTranslucency: false,
      useBrowserRecommendedResolution: false,
      showRenderLoopErrors: false,
      blurActiveElementOnCanvasFocus: false,
      // The page credits Cesium and the coastlines itself.
      creditContainer: document.createElement('div'),
    });
    const { scene } = this.#widget;
    scene.globe.showGroundAtmosphere = false;
    scene.fog.enabled = false;
    // The tiles that are wanted load at once, and not after every coarser level.
    scene.globe.preloadAncestors = false;
    scene.globe.loadingDescendantLimit = 1000;
    Object.assign(scene.screenSpaceCameraController, {
      enableTilt: false,
      enableLook: false,
      minimumZoomDistance: HEIGHT_M.least,
      maximumZoomDistance: HEIGHT_M.most,
    });
    scene.renderError.addEventListener((_: unknown, error: unknown) => events.onFail(error));
    scene.globe.tileLoadProgressEvent.addEventListener((waiting: number) =>
      events.onLoad(waiting === 0),
    );
    scene.postRender.addEventListener(() => {
      const { clientWidth, clientHeight } = scene.canvas;
      const view = [
        scene.mode,
        clientWidth,
        clientHeight,
        this.camera,
        scene.camera.heading,
      ].join();
      if (view === this.#lastView) return;
      this.#lastView = view;
      events.onMove(this.#projection());
    });
  }

  get camera(): Camera {
    const { longitude, latitude, height } = this.#widget.camera.positionCartographic;
    return [
      longitude / RADIANS_PER_DEGREE,
      latitude / RADIANS_PER_DEGREE,
      (height * this.#computeSpread(latitude)) / 1000,
    ];
  }

  get isSettled(): boolean {
    return !this.#isFlying && this.#lastView !== '';
  }

  get size(): [number, number] {
    return [this.#widget.canvas.clientWidth, this.#widget.canvas.clientHeight];
  }

  /** Returns how much narrower the view may be, since the ground curves away from its centre. */
  computeCurvatureSlackKm(reachKm: number): number {
    const radius = EARTH_RADIUS_M / 1000;
    const drop = radius - Math.sqrt(Math.max(0, radius ** 2 - reachKm ** 2));
    return this.#isFlat ? 0 : SPREAD * drop;
  }

  moveTo([lon, wantedLat, km]: Camera, manner: 'fly' | 'jump'): void {
    const { camera, scene } = this.#widget;
    const most = this.#isFlat ? MAX_FLAT_LAT : 89.9;
    const lat = clamp(wantedLat, -most, most);
    const wanted = (1000 * km) / this.#computeSpread(lat * RADIANS_PER_DEGREE);
    const height = clamp(wanted, HEIGHT_M.least, HEIGHT_M.most);
    const destination = Cartesian3.fromDegrees(lon, lat, height);
    camera.cancelFlight();
    this.#isFlying = manner === 'fly' && !this.#isFlat;
    const land = (): void => void (this.#isFlying = false);
    if (!this.#isFlying) camera.setView({ destination });
    else camera.flyTo({ destination, duration: FLIGHT_SECONDS, complete: land, cancel: land });
    // Even a camera that stays where it was is reported once more.
    this.#lastView = '';
    scene.requestRender();
  }

  setFlat(isFlat: boolean): void {
    if (isFlat === this.#isFlat) return;
    const { camera } = this;
    if (isFlat) this.#widget.scene.morphTo2D(0);
    else this.#widget.scene.morphTo3D(0);
    this.moveTo(camera, 'jump');
  }

  paint(colours: MapColours, tiles: string | undefined): void {
    const { scene } = this.#widget;
    scene.backgroundColor = Color.fromCssColorString(colours.space);
    scene.globe.baseColor = Color.fromCssColorString(colours.sea);
    scene.imageryLayers.removeAll();
    for (const layer of createImageryLayers(colours, tiles)) scene.imageryLayers.add(layer);
    scene.requestRender();
  }

  /** WebGL keeps no picture, so the canvas must be copied before control returns to the browser. */
  drawNow(): HTMLCanvasElement {
    this.#widget.scene.requestRender();
    this.#widget.render();
    return this.#widget.canvas;
  }

  destroy(): void {
    this.#widget.destroy();
  }

  get #isFlat(): boolean {
    return this.#widget.scene.mode === SceneMode.SCENE2D;
  }

  /** On the flat map Cesium's "height" is the width of the view, in Mercator's stretched metres. */
  #computeSpread(latitude: number): number {
    return this.#isFlat ? Math.cos(latitude) : SPREAD;
  }

  #projection(): Projection {
    const { scene, camera } = this.#widget;
    const [width, height] = this.size;
    const isFlat = this.#isFlat;
    const [flat, solid, angles] = [new Cartesian2(), new Cartesian3(), new Cartographic()];
    // Cesium's own transform checks the camera anew for each point, and a track has thousands.
    const toClip = Matrix4.multiply(
      camera.frustum.projectionMatrix,
      camera.viewMatrix,
      new Matrix4(),
    );
    const [eye, clip] = [camera.positionWC.clone(), new Cartesian4()];
    return {
      width,
      height,
      metresPerPixel: (1000 * this.camera[2]) / Math.max(width, height),
      toPixel([lon, lat]) {
        const point = Cartesian3.fromDegrees(lon, lat, 0, Ellipsoid.WGS84, solid);
        if (isFlat) {
          const pixel = SceneTransforms.worldToWindowCoordinates(scene, point, flat);
          return pixel && [pixel.x, pixel.y];
        }
        if (Cartesian3.dot(point, eye) < Cartesian3.magnitudeSquared(point)) return undefined;
        Matrix4.multiplyByVector(
          toClip,
          Cartesian4.fromElements(point.x, point.y, point.z, 1, clip),
          clip,
        );
        if (clip.z < 0) return undefined;
        return [(width * (1 + clip.x / clip.w)) / 2, (height * (1 - clip.y / clip.w)) / 2];
      },
      toPosition([x, y]): Position | undefined {
        const point = camera.pickEllipsoid(Cartesian2.fromElements(x, y, flat), undefined, solid);
        if (!point) return undefined;
        const { longitude, latitude } = Cartographic.fromCartesian(point, undefined, angles);
        return [longitude / RADIANS_PER_DEGREE, latitude / RADIANS_PER_DEGREE];
      },
    };
  }
}

/** The whole Earth is in view at this many km across the screen. */
export const WHOLE_EARTH_KM = (2.1 * EARTH_RADIUS_M * SPREAD) / 1000;
