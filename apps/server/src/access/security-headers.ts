import { createHash } from 'node:crypto';
import type { FastifyHelmetOptions } from '@fastify/helmet';
import { SIGN_IN_STYLE } from './sign-in-page.ts';

const hashInlineStyle = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Cesium writes these styles inline. If a new version changes them, e2e/access.spec.ts fails. */
const CESIUM_SHEET = "'sha256-gM2CWYHXIHTu7Ts6ncwv0GMWZ9LXGrz2qqqjyuDojl8='";
const CESIUM_ATTRIBUTES = [
  'vertical-align: -7px',
  'image-rendering: -moz-crisp-edges;image-rendering: pixelated;',
].map(hashInlineStyle);

export function chooseSecurityHeaders(tiles: string | undefined): FastifyHelmetOptions {
  const tileServer = tiles === undefined ? [] : [toPolicySource(tiles)];
  return {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
        workerSrc: ["'self'"],
        styleSrc: ["'self'", hashInlineStyle(SIGN_IN_STYLE), CESIUM_SHEET],
        styleSrcAttr: ["'unsafe-hashes'", ...CESIUM_ATTRIBUTES],
        fontSrc: ["'self'"],
        imgSrc: ["'self'", 'data:', 'blob:', ...tileServer],
        connectSrc: ["'self'", ...tileServer],
        formAction: ["'self'"],
        baseUri: ["'none'"],
        frameAncestors: ["'none'"],
      },
    },
    xFrameOptions: { action: 'deny' },
    // With no referrer at all, a form's origin is sent as "null", and tile servers refuse.
    referrerPolicy: { policy: 'strict-origin-when-cross-origin' },
    // These need https, and so belong to the proxy that provides it.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  };
}

/** Turns a host such as `{s}.tile.example.org`, which stands for several, into a wildcard. */
function toPolicySource(tiles: string): string {
  const [scheme, , authority] = tiles.split(/[/?#]/);
  return `${scheme}//${authority.replace(/^.*@/, '').replace(/^.*\}[^.:]*/, '*')}`;
}
