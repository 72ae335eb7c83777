import type { Element } from '@xmldom/xmldom';
import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { quoted } from '../../methods/settings';
import { DEGREE, IDENTITY, compose, shift, stretch, turn, type Affine } from './affine';

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
/** In CSS pixels. */
const UNITS = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, em: 16 }),
);

export const tagOf = (element: Element): string => (element.localName ?? '').toLowerCase();
export const elementName = (element: Element): string => `<${tagOf(element)}> on line ${element.lineNumber}`;

export function attribute(element: Element, name: string): string | undefined {
  return [...element.attributes].find((other) => other.name.toLowerCase() === name)?.value.trim();
}

function unreadable(element: Element, name: string, text = attribute(element, name)): UserError {
  return new UserError(`The ${elementName(element)} has ${name} ${quoted(text)}, which cannot be read.`);
}

export function numbersIn(element: Element, name: string, text = attribute(element, name) ?? ''): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, ''))) throw unreadable(element, name, text);
  return (text.match(NUMBER) ?? []).map(Number);
}

/** A percentage is of `whole`. */
export function lengthOf(element: Element, name: string, whole: number): number | undefined {
  const text = attribute(element, name)?.toLowerCase();
  if (!text || text === 'auto') return undefined;
  const [number = ''] = text.match(NUMBER) ?? [];
  const unit = text.slice(number.length).trim();
  const factor = unit === '%' ? whole / 100 : UNITS.get(unit);
  if (!number || factor === undefined || (Number(number) < 0 && /^(r|width|height)/.test(name)))
    throw unreadable(element, name);
  return Number(number) * factor;
}

function transformStep(kind: string, values: number[]): Affine | undefined {
  const [a, b, c, d, e, f] = values;
  switch (`${kind} ${values.length}`) {
    case 'matrix 6':
      return [a, b, c, d, e, f];
    case 'translate 1':
    case 'translate 2':
      return shift(a, b ?? 0);
    case 'scale 1':
    case 'scale 2':
      return stretch(a, b ?? a);
    case 'rotate 1':
      return turn(DEGREE * a);
    case 'rotate 3':
      return compose(shift(b, c), turn(DEGREE * a), shift(-b, -c));
    case 'skewx 1':
      return [1, 0, Math.tan(DEGREE * a), 1, 0, 0];
    case 'skewy 1':
      return [1, Math.tan(DEGREE * a), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

export function transformOf(element: Element, text = 'none'): Affine {
  if (text === 'none') return IDENTITY;
  const steps = text.split(')');
  if (steps.pop()?.trim()) throw unreadable(element, 'transform', text);
  return steps.reduce((map, part) => {
    const [kind, values = ''] = part.split('(');
    const step = transformStep(
      kind.replace(/[\s,]/g, ''),
      numbersIn(element, 'transform', values.replace(/px|deg/g, '')),
    );
    if (!step) throw unreadable(element, 'transform', text);
    return compose(map, step);
  }, IDENTITY);
}

export function viewBoxOf(element: Element): number[] | undefined {
  const box = numbersIn(element, 'viewbox');
  if (box.length && !(box.length === 4 && box[2] > 0 && box[3] > 0)) throw unreadable(element, 'viewbox');
  return box.length ? box : undefined;
}

/** From an element's viewBox to a viewport of this size. */
export function viewportMap(
  element: Element,
  [left, top, wide, tall]: number[],
  [width, height]: Point,
): Affine {
  const fit = attribute(element, 'preserveaspectratio')?.toLowerCase() ?? '';
  const fills = [width / wide, height / tall];
  const [x, y] =
    fit === 'none'
      ? fills
      : fills.map(() => (fit.includes('slice') ? Math.max(...fills) : Math.min(...fills)));
  const share = (axis: string): number =>
    fit.includes(`${axis}min`) ? 0 : fit.includes(`${axis}max`) ? 1 : 0.5;
  return compose(
    shift(share('x') * (width - x * wide), share('y') * (height - y * tall)),
    stretch(x, y),
    shift(-left, -top),
  );
}

const PROPERTIES = ['display', 'visibility', 'opacity', 'fill', 'fill-rule', 'stroke', 'transform'] as const;
export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

function declarations(text: string): Style {
  const pairs = text
    .toLowerCase()
    .replaceAll('!important', '')
    .split(';')
    .map((part) => part.split(':').map((word) => word.trim()));
  return Object.fromEntries(pairs.filter(([name]) => PROPERTIES.some((known) => known === name)));
}

/** An element's own style: its attributes, under the sheet's rules for its tag, classes and id, under its `style`. */
export function styleReader(sheet: string): (element: Element) => Style {
  const rules = new Map<string, Style>();
  for (const rule of sheet.replace(/\/\*[^]*?(\*\/|$)/g, '').split('}')) {
    const [selectors, body = ''] = rule.split('{');
    const style = declarations(body);
    for (const selector of selectors.split(','))
      rules.set(selector.trim(), { ...rules.get(selector.trim()), ...style });
  }
  return (element) => {
    const classes = (attribute(element, 'class') ?? '').split(/\s+/).map((name) => `.${name}`);
    const own = PROPERTIES.map((name) => [name, attribute(element, name)?.toLowerCase()]);
    const layers: (Style | undefined)[] = [
      Object.fromEntries(own),
      ...[tagOf(element), ...classes, `#${attribute(element, 'id')}`].map((selector) => rules.get(selector)),
      declarations(attribute(element, 'style') ?? ''),
    ];
    return Object.fromEntries(
      layers
        .flatMap((layer) => Object.entries(layer ?? {}))
        .filter(([, value]) => value && value !== 'inherit'),
    );
  };
}
