import type { Point } from '../../geometry/shapes';
import { escapeMarkup } from '../../scene/text';

/** Coordinates are whole numbers of these parts of a pixel, so that relative steps do not drift. */
const PARTS = 100;

const short = (value: number): number => Math.round(value * PARTS) / PARTS;

function tag(name: string, attributes: Record<string, string | number | undefined>, inner?: string): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== '');
  const list = given.map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`).join('');
  return inner === undefined ? `<${name}${list}/>` : `<${name}${list}>${inner}</${name}>`;
}

class Gradient {
  readonly stops: string[] = [];

  constructor(readonly line: { id: string; x1: number; y1: number; x2: number; y2: number }) {}

  addColorStop(offset: number, colour: string): void {
    this.stops.push(tag('stop', { offset, 'stop-color': colour }));
  }
}

/** SVG 1.1, which drawing programs read, has no colours of eight digits. */
function paint(role: 'fill' | 'stroke', style: string | Gradient): Record<string, string | number> {
  if (style instanceof Gradient) return { [role]: `url(#${style.line.id})` };
  if (!/^#\w{8}$/.test(style)) return { [role]: style };
  return { [role]: style.slice(0, 7), [`${role}-opacity`]: short(parseInt(style.slice(7), 16) / 255) };
}

/** The part of a canvas context that the painters use, writing SVG in place of pixels. */
export class SvgPen {
  fillStyle: string | Gradient = '#000000';
  strokeStyle = '#000000';
  lineWidth = 1;
  lineJoin = 'miter';
  lineCap = 'butt';
  font = '10px sans-serif';
  textAlign = 'left';
  private dashes: number[] = [];
  private path = '';
  /** Unset at the start of a path, and after a line is closed. */
  private at?: Point;
  private readonly elements: string[] = [];
  private readonly gradients: Gradient[] = [];

  constructor(private readonly measure: (text: string, font: string) => number) {}

  beginPath(): void {
    [this.path, this.at] = ['', undefined];
  }

  moveTo(x: number, y: number): void {
    this.step('m', x, y);
  }

  lineTo(x: number, y: number): void {
    this.step('l', x, y);
  }

  closePath(): void {
    if (this.at) this.path += 'z';
    this.at = undefined;
  }

  /** Clockwise, in two halves, since one SVG arc cannot make a whole circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const curve = `a${short(radius)} ${short(radius)} 0 0 1 `;
    [from, (from + to) / 2, to].forEach((angle, i) =>
      this.step(i ? curve : 'l', x + radius * Math.cos(angle), y + radius * Math.sin(angle)),
    );
  }

  roundRect(x: number, y: number, width: number, height: number, radius: number): void {
    const [left, top, right, bottom] = [x + radius, y + radius, x + width - radius, y + height - radius];
    this.moveTo(right, y);
    [
      [right, top],
      [right, bottom],
      [left, bottom],
      [left, top],
    ].forEach(([across, down], i) =>
      this.arc(across, down, radius, ((i - 1) * Math.PI) / 2, (i * Math.PI) / 2),
    );
    this.closePath();
  }

  setLineDash(dashes: number[]): void {
    this.dashes = dashes;
  }

  createLinearGradient(x1: number, y1: number, x2: number, y2: number): Gradient {
    const gradient = new Gradient({ id: `gradient-${this.gradients.length}`, x1, y1, x2, y2 });
    this.gradients.push(gradient);
    return gradient;
  }

  fill(rule?: CanvasFillRule): void {
    this.addPath({ ...paint('fill', this.fillStyle), 'fill-rule': rule });
  }

  stroke(): void {
    this.addPath(this.strokeAttributes());
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    this.elements.push(tag('rect', { x, y, width, height, ...paint('fill', this.fillStyle) }));
  }

  fillText(text: string, x: number, y: number): void {
    this.addText(text, x, y, paint('fill', this.fillStyle));
  }

  strokeText(text: string, x: number, y: number): void {
    this.addText(text, x, y, { ...this.strokeAttributes(), 'aria-hidden': 'true' });
  }

  measureText(text: string): { width: number } {
    return { width: this.measure(text, this.font) };
  }

  drawImage(canvas: HTMLCanvasElement, x: number, y: number, width: number, height: number): void {
    const box = { x, y, width, height, preserveAspectRatio: 'none' };
    this.elements.push(tag('image', { ...box, 'xlink:href': canvas.toDataURL() }));
  }

  document([width, height]: Point, title: string): string {
    const gradients = this.gradients.map(({ line, stops }) =>
      tag('linearGradient', { ...line, gradientUnits: 'userSpaceOnUse' }, stops.join('')),
    );
    const root = {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      fill: 'none',
    };
    const parts = [
      tag('title', {}, escapeMarkup(title)),
      tag('defs', {}, gradients.join('')),
      ...this.elements,
    ];
    return `${tag('svg', root, `\n${parts.join('\n')}\n`)}\n`;
  }

  /** A canvas, too, passes over points that are not finite. */
  private step(command: string, x: number, y: number): void {
    if (!Number.isFinite(x + y)) return;
    const next: Point = [Math.round(x * PARTS), Math.round(y * PARTS)];
    const [dx, dy] = next.map((part, axis) => (part - (this.at?.[axis] ?? 0)) / PARTS);
    this.path += `${this.at ? command : 'M'}${dx} ${dy}`;
    this.at = next;
  }

  private strokeAttributes(): Record<string, string | number> {
    return {
      ...paint('stroke', this.strokeStyle),
      'stroke-width': short(this.lineWidth),
      'stroke-linejoin': this.lineJoin,
      'stroke-linecap': this.lineCap,
      'stroke-dasharray': this.dashes.join(' '),
    };
  }

  private addPath(style: Record<string, string | number | undefined>): void {
    if (this.path) this.elements.push(tag('path', { ...style, d: this.path }));
  }

  private addText(text: string, x: number, y: number, style: Record<string, string | number>): void {
    if (!text || !Number.isFinite(x + y)) return;
    const [, weight, size, family] = /^(?:(\d+) )?([\d.]+)px (.*)$/.exec(this.font) ?? [];
    const attributes = {
      x: short(x),
      // The painters give the middle of the line, and not every reader knows `dominant-baseline`.
      y: short(y + 0.35 * Number(size)),
      'font-family': family.replace(/"/g, ''),
      'font-size': size,
      'font-weight': weight,
      'text-anchor': { center: 'middle', right: 'end' }[this.textAlign],
      'xml:space': 'preserve',
    };
    this.elements.push(tag('text', { ...attributes, ...style }, escapeMarkup(text)));
  }
}
