import { DOMParser, type Element } from '@xmldom/xmldom';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { compose, shift, stretch, type Affine } from './affine';
import { skippedNote, strokesDrawing, type Drawing } from './outline';
import { arc, mapPiece, polyline, straight, workLimit, type Stroke } from './strokes';
import {
  attribute,
  elementName,
  lengthOf,
  numbersIn,
  styleReader,
  tagOf,
  transformOf,
  viewBoxOf,
  viewportMap,
  type Style,
} from './svgAttributes';
import { subpathsOf, type Subpath } from './svgPath';

const MAX_DEPTH = 200;
const GROUPS = ['svg', 'g', 'a', 'switch'];
const WHITE = /^(white|#fff|#ffffff|rgb\((255|100%), ?\2, ?\2\))$/;

/** What an element inherits. */
interface Context {
  map: Affine;
  viewport: Point;
  style: Style;
  depth: number;
}

/** The parser expands no declared entity and fetches nothing, so references to such entities stay as text. */
function parseSvg(text: string): Element {
  const start = text.search(/\S/);
  // Blank lines before the declaration are not XML, so they move behind it and the lines keep their numbers.
  const source = text
    .slice(start)
    .replace(/^(<\?xml[^>]*>)?/i, () => text.slice(0, start))
    .replace(/\r+\n?/g, '\n');
  let fault: string | undefined;
  try {
    const root = new DOMParser({
      onError(level, message, { locator }: { locator?: { lineNumber?: number } }): void {
        if (level === 'warning' || message.startsWith('entity not found')) return;
        fault ??= `at line ${locator?.lineNumber || 1} (${message.split('\n')[0].slice(0, 100)})`;
        throw new SyntaxError(message);
      },
    }).parseFromString(source, 'text/xml').documentElement;
    if (root && tagOf(root) === 'svg') return root;
  } catch {
    throw new UserError(`The SVG is damaged ${fault ?? 'and cannot be read'}.`);
  }
  throw new UserError('The file is XML, but not SVG.');
}

function rectangle([x, y]: Point, [width, height]: Point, rounding: Point): string {
  const [rx, ry] = rounding.includes(0)
    ? [0, 0]
    : [Math.min(rounding[0], width / 2), Math.min(rounding[1], height / 2)];
  const [right, bottom, corner] = [x + width, y + height, `A${rx} ${ry} 0 0 1`];
  return `M${x + rx} ${y}H${right - rx}${corner} ${right} ${y + ry}V${bottom - ry}${corner} ${right - rx} ${bottom}H${x + rx}${corner} ${x} ${bottom - ry}V${y + ry}${corner} ${x + rx} ${y}Z`;
}

function lengthPair(
  element: Element,
  x: string,
  y: string,
  [width, height]: Point,
  otherwise: Point = [0, 0],
): Point {
  return [lengthOf(element, x, width) ?? otherwise[0], lengthOf(element, y, height) ?? otherwise[1]];
}

function geometryOf(element: Element, viewport: Point): Subpath[] {
  const pair = (x: string, y: string): Point => lengthPair(element, x, y, viewport);
  // A radius that is left out equals the other.
  const radii = (): Point => lengthPair(element, 'rx', 'ry', viewport, pair('ry', 'rx'));
  const oval = ([rx, ry]: Point): Subpath[] =>
    rx && ry ? [{ pieces: [arc([rx, 0, 0, ry, ...pair('cx', 'cy')])], isClosed: true }] : [];
  switch (tagOf(element)) {
    case 'path':
      try {
        return subpathsOf(attribute(element, 'd') ?? '');
      } catch (error) {
        throw new UserError(
          `The ${elementName(element)} has damaged path data (${(error as Error).message.replace(/\.$/, '')}).`,
        );
      }
    case 'rect': {
      const size = pair('width', 'height');
      return size.includes(0) ? [] : subpathsOf(rectangle(pair('x', 'y'), size, radii()));
    }
    case 'circle': {
      const radius = lengthOf(element, 'r', Math.hypot(...viewport) / Math.SQRT2) ?? 0;
      return oval([radius, radius]);
    }
    case 'ellipse':
      return oval(radii());
    case 'line':
      return [{ pieces: [straight(pair('x1', 'y1'), pair('x2', 'y2'))], isClosed: false }];
    case 'polygon':
    case 'polyline': {
      const values = numbersIn(element, 'points');
      if (values.length % 2)
        throw new UserError(`The ${elementName(element)} has an odd number of coordinates.`);
      const points = values.flatMap((x, i): Point[] => (i % 2 ? [] : [[x, values[i + 1]]]));
      return [{ pieces: polyline(points), isClosed: tagOf(element) === 'polygon' }];
    }
    default:
      return [];
  }
}

/** The plane keeps the viewBox's units and its range of y, which is turned over so that the picture looks as drawn. */
function pageOf(root: Element): Pick<Context, 'map' | 'viewport'> {
  const box = viewBoxOf(root);
  const [width, height] = lengthPair(root, 'width', 'height', [0, 0]);
  const [, top, wide, tall] = box ?? [0, 0, width, height];
  const fit = box && width && height ? viewportMap(root, box, [width, height]) : stretch(1, 1);
  return {
    map: compose(stretch(1, fit[3] / fit[0]), [1, 0, 0, -1, 0, 2 * top + tall]),
    viewport: [wide, tall],
  };
}

export function readSvg(text: string): Drawing {
  const root = parseSvg(text);
  const elements = [...root.getElementsByTagName('*')];
  const byId = new Map(elements.toReversed().map((element) => [attribute(element, 'id'), element]));
  const styleOf = styleReader(
    elements.flatMap((element) => (tagOf(element) === 'style' ? element.textContent : [])).join(''),
  );
  const strokes: Stroke[] = [];
  const skipped = new Set<string>();
  const spend = workLimit();
  let hasBackdrop = false;

  const draw = (element: Element, { map, viewport, style }: Context): void => {
    const isFilled = style.fill !== 'none' && style.fill !== 'transparent';
    const fill: Stroke['fill'] = isFilled
      ? { rule: style['fill-rule'] === 'evenodd' ? 'evenodd' : 'nonzero' }
      : undefined;
    if (!strokes.length && tagOf(element) === 'rect' && (style.stroke ?? 'none') === 'none') {
      const covers = lengthPair(element, 'width', 'height', viewport).every((side, i) => side >= viewport[i]);
      hasBackdrop = covers && (!isFilled || WHITE.test(style.fill ?? ''));
    }
    for (const { pieces, isClosed } of geometryOf(element, viewport)) {
      spend(pieces.length);
      // Filling closes a path, unless it is one straight line.
      const hasArea = pieces.length > 1 || !pieces[0]?.isStraight;
      strokes.push({
        name: elementName(element),
        pieces: pieces.map((piece) => mapPiece(map, piece)),
        isClosed: hasArea && (isClosed || isFilled),
        fill,
      });
    }
  };

  const visit = (element: Element, outer: Context, user?: Element): void => {
    spend(1);
    if (outer.depth > MAX_DEPTH)
      throw new UserError(
        `The ${elementName(element)} contains itself, or lies more than ${MAX_DEPTH} levels deep.`,
      );
    const tag = tagOf(element);
    const { display, opacity, transform, ...own } = styleOf(element);
    if (display === 'none' || Number(opacity) === 0) return;
    const style = { ...outer.style, ...own };
    const context = {
      ...outer,
      style,
      map: compose(outer.map, transformOf(element, transform)),
      depth: outer.depth + 1,
    };
    const isViewport = (tag === 'svg' && element !== root) || (tag === 'symbol' && !!user);
    if (isViewport || tag === 'use')
      context.map = compose(context.map, shift(...lengthPair(element, 'x', 'y', outer.viewport)));
    if (isViewport) {
      const ownSize = lengthPair(element, 'width', 'height', outer.viewport, outer.viewport);
      const size = lengthPair(user ?? element, 'width', 'height', outer.viewport, ownSize);
      const box = viewBoxOf(element);
      context.viewport = box ? [box[2], box[3]] : size;
      if (box) context.map = compose(context.map, viewportMap(element, box, size));
    }
    if (isViewport || GROUPS.includes(tag)) {
      for (const child of element.childNodes)
        if (child.nodeType === child.ELEMENT_NODE) visit(child as Element, context);
    } else if (tag === 'use') {
      const link = attribute(element, 'href') ?? attribute(element, 'xlink:href') ?? '';
      const target = link.startsWith('#') ? byId.get(link.slice(1)) : undefined;
      if (!target)
        throw new UserError(`The ${elementName(element)} refers to something that is not in this file.`);
      visit(target, context, element);
    } else if (tag === 'text' || tag === 'image') skipped.add(`<${tag}>`);
    else if (style.visibility !== 'hidden' && style.visibility !== 'collapse') draw(element, context);
  };

  visit(root, { ...pageOf(root), style: {}, depth: 0 });
  if (hasBackdrop && strokes.length > 1) {
    strokes.shift();
    skipped.add('the blank background');
  }
  const isClipped = elements.some((element) => ['clippath', 'mask'].includes(tagOf(element)));
  return strokesDrawing(strokes, [
    ...skippedNote(skipped),
    ...(isClipped ? ['Clipping and masks were not applied.'] : []),
  ]);
}
