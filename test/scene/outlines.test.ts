import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Domain } from '../../src/geometry/domain';
import type { Shape } from '../../src/geometry/shapes';
import { withDefaults } from '../../src/labs/scene';
import { MAX_FILE_BYTES, drawingIn, readContents } from '../../src/scene/import/formats';
import { placeDrawing } from '../../src/scene/import/placing';

const { PI } = Math;
const read = async (file: string | Uint8Array): Promise<Shape[]> =>
  drawingIn(await readContents(Buffer.from(file))).shapes;
const areaError = (shapes: Shape[], exact: number): number => Math.abs(new Domain(shapes).area / exact - 1);

const svg = (body: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">\n${body}\n</svg>`;
const groups = (...parts: string[]): string => parts.join(' ').split(' ').join('\n');
const dxf = (...entities: string[]): string => groups('0 SECTION 2 ENTITIES', ...entities, '0 ENDSEC 0 EOF');
const line = (x: number, y: number, u: number, v: number): string => `0 LINE 10 ${x} 20 ${y} 11 ${u} 21 ${v}`;
const ring = (low: number, high: number): number[][] => [
  [low, low, 7],
  [high, low, 7],
  [high, high, 7],
  [low, high, 7],
  [low, low, 7],
];

const SQUARES = 'M0 0H10V10H0Z M2 2H4V4H2Z';
const SLOT = [
  line(0, 0, 4, 0),
  '0 ARC 10 4 20 1 40 1 50 270 51 90',
  line(0, 2, 4, 2),
  '0 ARC 10 0 20 1 40 1 50 90 51 270',
];
const AREAS: [string, string, number][] = [
  ['a rounded rectangle', svg('<rect width="20" height="10" rx="3"/>'), 200 - 9 * (4 - PI)],
  ['a parabola', svg('<path d="M0 0Q5 10 10 0z"/>'), 100 / 3],
  ['a cubic', svg('<path d="M0 0c0 10 10 10 10 0"/>'), 60],
  ['a large arc', svg('<path d="M0 0h5a5 5 0 1 1-5-5z"/>'), 18.75 * PI],
  ['an even-odd hole', svg(`<style>.a{fill-rule:evenodd}</style><path class="a" d="${SQUARES}"/>`), 96],
  ['a nonzero loop that is no hole', svg(`<path d="${SQUARES}"/>`), 100],
  ['a nonzero hole', svg('<path d="M0 0H10V10H0Z M2 2V4H4V2Z"/>'), 96],
  ['an island in a hole', svg('<circle r="1"/><circle r="3"/><circle r="2"/>'), 6 * PI],
  ['chained lines', svg('<line x2="4"/><polyline fill="none" points="0,0 0,3 4,0"/>'), 6],
  [
    'uses, without hidden things',
    svg(
      '<rect width="100%" height="100%" fill="#FFF"/><defs><symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol></defs><use href="#s" width="2" height="2"/><use href="#s" x="5" width="3" height="3"/><g style="display:none"><circle r="50"/></g>',
    ),
    13,
  ],
  ['lines and arcs', dxf(...SLOT, SLOT[0]), 8 + PI],
  ['a mirrored arc', dxf(...SLOT.with(1, '0 ARC 10 -4 20 1 40 1 50 90 51 270 230 -1')), 8 + PI],
  ['a bulge', dxf('0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 2 20 0 42 1 10 2 20 2 10 0 20 2'), 4 + PI / 2],
  [
    'an inward bulge',
    dxf(
      `0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 0 42 ${-Math.tan(PI / 8)} 0 VERTEX 10 1 20 1 0 VERTEX 10 0 20 1 0 SEQEND`,
    ),
    1.25 - PI / 8,
  ],
  ['half an ellipse', dxf(`0 ELLIPSE 10 0 20 0 11 0 21 2 40 0.5 41 0 42 ${PI}`, line(0, 2, 0, -2)), PI],
  [
    'a rational spline',
    dxf(
      `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${Math.SQRT1_2} 41 1 10 1 20 0 10 1 20 1 10 0 20 1`,
      line(0, 0, 1, 0),
      line(0, 0, 0, 1),
    ),
    PI / 4,
  ],
  [
    'an array of inserts',
    groups('0 SECTION 2 BLOCKS 0 BLOCK 2 b 10 1 20 1 0 CIRCLE 10 1 20 1 40 1 0 ENDBLK 0 ENDSEC\n') +
      dxf('0 CIRCLE 10 0 20 0 40 10', '0 INSERT 2 B 10 0 20 0 41 2 70 2 44 5'),
    96 * PI,
  ],
  [
    'GeoJSON',
    JSON.stringify({
      type: 'FeatureCollection',
      features: [
        { type: 'Feature', geometry: { type: 'MultiPolygon', coordinates: [[ring(0, 4), ring(1, 2)]] } },
        { type: 'Feature', geometry: { type: 'LineString', coordinates: ring(5, 7) } },
      ],
    }),
    19,
  ],
  ['a table', 'x;y\n0;0\n1,5;0\n0;2\n', 1.5],
];

describe('outlines', () => {
  it.each(AREAS)('have the area of %s', async (_, file, area) => {
    expect(areaError(await read(file), area)).toBeLessThan(1e-4);
  });

  it('stand as drawn, and keep circles and ellipses', async () => {
    expect(await read(svg('<path d="M5 10a5 5 0 0 0 10 0a5 5 0 0 0-10 0z"/>'))).toEqual([
      { name: 'outline', shape: 'circle', center: [10, 90], radius: 5 },
    ]);
    expect(
      await read(svg('<g transform="rotate(30)"><circle r="1" transform="scale(3,1)"/></g>')),
    ).toMatchObject([
      { shape: 'ellipse', center: [0, 100], radii: [3, 1], angle: expect.closeTo(-30, 9) as number },
    ]);
  });

  it('scale in area by the determinant of a transform', async () => {
    const entry = fc.integer({ min: -5, max: 5 });
    await fc.assert(
      fc.asyncProperty(entry, entry, entry, entry, async (a, b, c, d) => {
        fc.pre(a * d !== b * c);
        const shapes = await read(
          svg(`<path transform="matrix(${a} ${b} ${c} ${d} 3 4)" d="M-2 0A2 1 0 0 1 2 0z"/>`),
        );
        expect(areaError(shapes, PI * Math.abs(a * d - b * c))).toBeLessThan(1e-4);
      }),
      { numRuns: 15 },
    );
  });

  it('chain in any order', async () => {
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(SLOT, { minLength: 4 }), async (entities) => {
        expect(areaError(await read(dxf(...entities)), 8 + PI)).toBeLessThan(1e-4);
      }),
      { numRuns: 8 },
    );
  });

  it('ignore encoding, line ends and letter case', async () => {
    for (const file of [
      dxf(...SLOT),
      `<?xml version="1.0" encoding="UTF-16"?>${svg('<!-- é --><circle r="2"/>')}`,
    ]) {
      const forms = [
        Buffer.from(`\ufeff${file}`, 'utf16le'),
        Buffer.from(file, 'latin1'),
        file.replaceAll('\n', '\r'),
        `\n\n${file}`,
        file.toLowerCase(),
        file.toUpperCase(),
      ];
      for (const form of forms) expect(await read(form)).toEqual(await read(file));
    }
  });

  it.each([
    [svg('<polygon points="0 0 4 4 4 0 0 4"/>'), /<polygon> on line 2 crosses itself/],
    [svg('<path fill="none" d="M0 0h4v4"/>'), /open.*<path> on line 2/],
    [svg('<path d="M0 0 L4"/>'), /line 2 has damaged path data/],
    [svg('<g>'), /damaged at line \d/],
    [svg('<g id="a"><use href="#a"/></g>'), /contains itself/],
    [svg('<use href="other.svg#a"/>'), /not in this file/],
    [`<!DOCTYPE svg [<!ENTITY r "5">]>${svg('<circle r="&r;"/>')}`, /line 2 has r "&r;"/],
    [dxf(...SLOT.slice(1)), /open.*on line \d+/],
    [dxf(...SLOT, line(0, 0, 4, 2)), /ambiguous/],
    [dxf('0 CIRCLE 10 0 20 oops 40 1'), /Line 10 is "OOPS"/],
    [dxf(...SLOT).slice(0, 60), /cut short/],
    ['{"type":"Polygon",\n"coordinates":[[[NaN,0]]]}', /JSON at line 2/],
    ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF/],
    ['{"type":"Polygon","coordinates":[[[0,0],[1,"a"]]]}', /coordinates.0.1 is/],
  ])('are refused with the place and the cause (%#)', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });

  it('are refused past the size limit', async () => {
    await expect(readContents(new Uint8Array(MAX_FILE_BYTES + 1))).rejects.toThrow('limit of 30 MB');
  });

  it('replace the domain and drop what belonged to the old one', async () => {
    const before = withDefaults({
      exact: 'x y',
      manufacture: true,
      boundary: [{ on: 'square', condition: 'u_n = 0' }],
      probes: [
        [0.1, 0.1],
        [0.9, 0.9],
      ],
      nodes: { added: [[0.5, 0.5]] },
    });
    const shapes = await read(dxf('0 CIRCLE 10 0 20 0 40 1'));
    expect(await placeDrawing(before, { shapes, notes: [] })).toEqual({
      scene: withDefaults({ exact: 'x y', manufacture: true, domain: shapes, probes: [[0.1, 0.1]] }),
      notes: ['Dropped with the old domain: 1 boundary condition, 1 probe, 1 node edit.'],
    });
  });
});
