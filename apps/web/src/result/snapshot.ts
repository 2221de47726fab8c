import { legendKeys, legendTicks, type LegendKey } from '../display/legend-keys.ts';
import { useGlobeLink } from '../globe/globe-link.ts';
import { MAP_COLOURS } from '../globe/map-colours.ts';
import { COASTLINE_CREDIT, scaleBarOf } from '../globe/scale.ts';
import { rampOf, type Colouring } from '../scene/colouring.ts';
import type { Picture } from '../scene/picture.ts';
import { useSession } from '../session/session.ts';
import { useTheme } from '../shell/theme.ts';
import { timeText } from '../ui/format.ts';
import { save } from '../ui/save.ts';

type Pen = OffscreenCanvasRenderingContext2D;

/** In CSS pixels. The caption is a strip below the map, so that it hides nothing. */
const [MARGIN, LINE, BAR_WIDTH] = [14, 18, 200];
const font = (size: number, weight = 400): string =>
  `${weight} ${size}px "Inter Variable", sans-serif`;

/** Saves what the globe shows as a PNG, with its time, legend and scale. */
export async function saveSnapshot(picture: Picture, colouring: Colouring): Promise<void> {
  const { canvases, projection } = useGlobeLink.getState();
  const layers = canvases?.() ?? [];
  const { clientWidth: width, clientHeight: height } = layers[0];
  const session = useSession.getState();
  const { ink, paper } = MAP_COLOURS[useTheme.getState()];
  const keys = legendKeys(picture, colouring, session);
  const time = picture.outline.times[picture.index];

  const density = Math.max(2, devicePixelRatio);
  // Where there is no room beside the colour bar, the keys go below it.
  const keysFrom = width < 3 * BAR_WIDTH ? 3 : 1;
  const captionHeight = 2 * MARGIN + LINE * (Math.max(3, keysFrom + keys.length) + 1);
  const canvas = new OffscreenCanvas(density * width, density * (height + captionHeight));
  const pen = canvas.getContext('2d') as Pen;
  pen.scale(density, density);
  pen.fillStyle = paper;
  pen.fillRect(0, 0, width, height + captionHeight);
  for (const layer of layers) pen.drawImage(layer, 0, 0, width, height);

  pen.fillStyle = ink;
  pen.textBaseline = 'top';
  pen.font = font(12);
  if (picture.original) drawDivide(pen, width * (session.swipe ?? 0.5), height);
  const scale = scaleBarOf(projection?.metresPerPixel ?? 1);
  pen.fillRect(MARGIN, height - MARGIN, scale.pixels, 2);
  pen.fillText(scale.label, MARGIN, height - MARGIN - 15);

  pen.translate(MARGIN, height + MARGIN);
  keys.forEach((key, i) => drawKey(pen, key, LINE * (keysFrom + i) + 4));
  if (colouring.colours) drawColourBar(pen, colouring, width - 2 * MARGIN - BAR_WIDTH);
  pen.textAlign = 'left';
  pen.font = font(14, 600);
  pen.fillText(`${timeText(time)} UTC`, 0, 0);
  pen.font = font(9);
  pen.fillText(`Seamend · ${COASTLINE_CREDIT}`, 0, captionHeight - 2 * MARGIN - 6);

  save(`${colouring.layer}_${time.replaceAll(':', '')}.png`, await canvas.convertToBlob());
}

function drawDivide(pen: Pen, x: number, height: number): void {
  pen.fillRect(x - 1, 0, 2, height);
  pen.fillText('Original', x - 8 - pen.measureText('Original').width, MARGIN);
  pen.fillText('Restored', x + 8, MARGIN);
}

function drawKey(pen: Pen, { text, swatch }: LegendKey, y: number): void {
  const SIDE = 12;
  pen.fillText(text, swatch ? SIDE + 6 : 0, y);
  if (!swatch) return;
  pen.save();
  pen.clip(new Path2D(`M0 ${y}h${SIDE}v${SIDE}H0z`));
  pen.fillStyle = swatch.colour;
  pen.fillRect(0, y, SIDE, SIDE);
  pen.strokeStyle = '#fffb';
  for (let x = 4; swatch.isHatched && x < 2 * SIDE; x += 5)
    pen.stroke(new Path2D(`M${x} ${y}l-${SIDE} ${SIDE}`));
  pen.restore();
}

function drawColourBar(pen: Pen, colouring: Colouring, left: number): void {
  const ticks = legendTicks(colouring);
  pen.fillText(`${colouring.label}, ${colouring.unit}`, left, 0);
  (['left', 'center', 'right'] as const).forEach((align, i) => {
    pen.textAlign = align;
    pen.fillText(ticks[i], left + (BAR_WIDTH * i) / 2, 2 * LINE - 2);
  });
  pen.save();
  rampOf(colouring, BAR_WIDTH).forEach((colour, x) => {
    pen.fillStyle = colour;
    pen.fillRect(left + x, LINE, 1, 11);
  });
  pen.restore();
}
