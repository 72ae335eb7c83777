import { encode } from 'uqr';
import type { Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';

/** The bytes that the largest QR code holds, at the lowest level of error correction. */
export const MAX_QR_LENGTH = 2953;

export interface QrCode {
  /** Modules along a side, with the quiet zone. */
  size: number;
  /** The dark modules, as an SVG path. */
  path: string;
}

export function qrCode(link: string): QrCode {
  if (link.length > MAX_QR_LENGTH) {
    throw new UserError(
      `The link has ${formatCount(link.length)} characters and a QR code holds ${formatCount(MAX_QR_LENGTH)}; shorten the notes or the outline, or share the link itself.`,
    );
  }
  const { size, data } = encode(link, { ecc: 'L', boostEcc: true, border: 4 });
  const path = data
    .flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
    .join('');
  return { size, path };
}

export function qrSvg({ size, path }: QrCode): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges"><rect width="${size}" height="${size}" fill="#fff"/><path d="${path}"/></svg>\n`;
}

const attribute = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function embedSnippet(link: string, { title = 'Meshless Playground' }: Pick<Scene, 'title'>): string {
  const source = attribute(link.replace('#', '#embed=1&'));
  return `<iframe src="${source}" title="${attribute(title)}" width="800" height="500" style="max-width: 100%; border: 1px solid #ccc" loading="lazy" allowfullscreen></iframe>`;
}
