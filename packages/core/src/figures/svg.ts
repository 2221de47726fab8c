// These functions return fragments of SVG, with sizes in pixels.

export const SEA_COLOUR = '#f3f6f9';
/** These attributes align text, and give it a white outline. */
export const CENTRED = 'text-anchor="middle"';
export const RIGHT = 'text-anchor="end"';
export const HALO = 'stroke="white" stroke-width="3" paint-order="stroke"';

const escapeXml = (text: string): string =>
  text.replace(/[&<>"]|\p{Cc}/gu, (character) =>
    character < ' ' ? ' ' : `&#${character.charCodeAt(0)};`,
  );

/** Rounds a length to a tenth of a pixel. */
export const px = (value: number): string => value.toFixed(1);

export const drawText = (x: number, y: number, text: string, attributes = ''): string =>
  `<text x="${px(x)}" y="${px(y)}" ${attributes}>${escapeXml(text)}</text>`;

/** Draws the heading of a panel, above its top left corner. */
export const drawHeading = (text: string): string => drawText(0, -8, text, 'font-size="15"');

export const translate = (x: number, y: number, ...parts: string[]): string =>
  `<g transform="translate(${px(x)} ${px(y)})">${parts.join('')}</g>`;

/** Groups cells without anti-aliasing, which would show seams between them. */
export const groupCells = (cells: readonly string[]): string =>
  `<g shape-rendering="crispEdges">${cells.join('')}</g>`;

/** Makes a document with no title or background, which is only rendered to PNG. */
export const drawPlainPage = (width: number, height: number, ...parts: string[]): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-size="13">${parts.join('')}</svg>`;

export const drawPage = (
  width: number,
  height: number,
  title: string,
  ...parts: string[]
): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="13" fill="#1c2733">
<title>${escapeXml(title)}</title><rect width="${width}" height="${height}" fill="white"/>
${drawText(24, 34, title, 'font-size="18"')}
${parts.join('\n')}
</svg>
`;
