import fc from 'fast-check';
import { strToU8, zlibSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src/labs/paths';
import {
  conditionOf,
  movedShape,
  scaledShape,
  withCondition,
  withShape,
  withVertex,
  withoutShape,
  withoutVertex,
} from '../../src/scene/edits';
import { readSceneFile, writeSceneFile } from '../../src/scene/file';
import { readFragment, sceneFragment } from '../../src/scene/link';
import { restoreScene } from '../../src/scene/restore';
import { chartCsv, fieldsCsv } from '../../src/scene/tables';
import { circle, polygon, solve } from '../solving';

const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url), 'utf8');
const sample = JSON.parse(frozen('v1.json'));
const fragmentOf = (bytes) => `#scene=${Buffer.from(zlibSync(bytes)).toString('base64url')}`;

describe('version 1 stays readable', () => {
  test('the frozen file and link open whole', () => {
    expect(readSceneFile(strToU8(frozen('v1.json')))).toEqual(sample);
    expect(readFragment(frozen('v1.link').trim()).scene).toEqual(sample);
  });

  test('the frozen scene still solves to its exact solution', async () => {
    const { error, probes } = await solve(sample);
    expect(error.max).toBeLessThan(1e-5);
    expect(probes[0].u).toBeCloseTo(Math.sin(1.5) * Math.cos(0.5), 5);
  });

  test('the defaults have not moved', async () => {
    const spelt = {
      lab: 'equation',
      domain: [polygon('square', [0, 0, 1, 0, 1, 1, 0, 1])],
      equation: '-laplace(u) = 1',
      boundary: [{ on: 'square', condition: 'u = 0' }],
      nodes: { count: 2000, layout: 'scattered', seed: 1 },
      method: { id: 'rbf-fd', kernel: 'phs3', degree: 4, stencil: 31 },
    };
    expect((await solve({ version: 1 })).fields).toEqual((await solve(spelt)).fields);
  });
});

describe('files', () => {
  const titled = { ...sample, title: 'Wärme [1,\n 2] "q"' };
  const text = writeSceneFile(titled);
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('a scene saved as %s reads back the same', (_, bytes) => expect(readSceneFile(bytes)).toEqual(titled));

  test.each(
    [
      ['', 'empty'],
      ['{\n"lab": "equation",\n}', 'line 3'],
      ['[1]', 'A scene is a JSON object'],
      ['{"version": 2}', 'newer'],
      ['{"boundry": []}', '"boundry" is not a field'],
      ['{"nodes": {"count": 1e9}}', 'nodes.count is 1000000000, but must be at most 250,000'],
      ['{"nodes": {"layout": "hex"}}', 'one of scattered, grid'],
      ['{"domain": [{"name": "a", "shape": "blob"}]}', 'one of polygon'],
      ['{"domain": [{"name": "a", "shape": "circle", "center": [0, 0]}]}', 'domain.0.radius is missing'],
      ['{"constants": {"k": 1e999}}', 'infinite'],
      ['{"constants": {"sin": 1}}', 'already has a meaning'],
      [JSON.stringify({ domain: [circle('a', [0, 0], 1), circle('a', [1, 0], 1)] }), 'Two shapes'],
      [JSON.stringify({ domain: [polygon('a', new Array(40_002).fill(0))] }), 'at most 20,000'],
      [`{"params": ${'['.repeat(5000)}${']'.repeat(5000)}}`, 'levels deep'],
      [' '.repeat(5_000_001), '5 MB'],
    ].map(([json, words]) => [words, json]),
  )('a bad file is refused with "%s"', (words, json) =>
    expect(() => readSceneFile(strToU8(json))).toThrow(words),
  );
});

describe('links', () => {
  test('any title and coordinates come back exactly', () => {
    const coordinate = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    fc.assert(
      fc.property(
        fc.string({ unit: 'grapheme', maxLength: 20 }),
        fc.array(fc.tuple(coordinate, coordinate), { minLength: 3 }),
        (title, points) => {
          const scene = restoreScene({ title, domain: [{ name: 'p', shape: 'polygon', points }] });
          expect(readFragment(`#${sceneFragment(scene)}`).scene).toEqual(scene);
        },
      ),
    );
  });

  test('a link cut short or changed anywhere is called damaged, and never opens as another scene', () => {
    const link = sceneFragment(sample);
    for (let at = 'scene='.length + 4; at < link.length - 2; at += 3) {
      expect(() => readFragment(link.slice(0, at))).toThrow('damaged');
      expect(() =>
        readFragment(link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1)),
      ).toThrow('damaged');
    }
  });

  test('the limits hold before and after decompression', () => {
    expect(() => readFragment(`#scene=${'A'.repeat(1_000_001)}`)).toThrow('limit of 1,000,000');
    expect(() => readFragment(fragmentOf(new Uint8Array(20e6).fill(32)))).toThrow('limit of 5 MB');
  });
});

describe('edits', () => {
  const scene = restoreScene({
    domain: [polygon('p', [0, 0, 1, 0, 1, 1, 0, 1])],
    boundary: [0, 1, 2].map((edge) => ({ on: 'p', edge, condition: `u = ${edge + 1}` })),
    nodes: { refine: [{ on: 'p', edge: 2, factor: 2 }] },
  });
  const [shape] = scene.domain;
  const conditions = (changed) =>
    changed.domain[0].points
      .map((_, edge) => conditionOf(changed, { on: changed.domain[0].name, edge }).slice(4))
      .join('');

  test('conditions and refinements stay with their edges', () => {
    expect(conditions(withVertex(scene, shape, 1, [1.2, 0.5]))).toBe('12230');
    expect(withVertex(scene, shape, 1, [1.2, 0.5]).nodes.refine[0].edge).toBe(3);
    expect(conditions(withoutVertex(scene, shape, 1))).toBe('130');
    expect(conditions(withoutVertex(scene, shape, 0))).toBe('230');
    expect(conditions(withShape(scene, 'p', { ...shape, name: 'q' }))).toBe('1230');
    expect(withoutShape(scene, 'p')).toMatchObject({ boundary: [], nodes: { refine: [] } });
  });

  test('a shape’s condition leaves its edges’ own alone', () => {
    expect(conditions(withCondition(scene, { on: 'p' }, 'u = 9'))).toBe('1239');
    expect(conditions(withCondition(scene, { on: 'p', edge: 1 }, 'u = 9'))).toBe('1930');
  });

  test('moving and scaling keep coordinates and formulas short', () => {
    expect(movedShape(circle('c', [0.1, 0], 1), [0.2, 0]).center).toEqual([0.3, 0]);
    const polar = { name: 'p', shape: 'polar', center: [0, 0], radius: '2*(1 + cos(theta)/4)' };
    expect(scaledShape(polar, [0, 0], 1.5).radius).toBe('3*(1 + cos(theta)/4)');
    expect(scaledShape({ ...polar, radius: '2*(1) + (1)' }, [0, 0], 1.5).radius).toBe('1.5*(2*(1) + (1))');
  });

  test('a path cannot reach outside the scene', () => {
    expect(() => withChanges({}, { '__proto__.x': 1 })).toThrow('cannot be set');
    expect(withChanges({}, { 'constructor.prototype.x': 1 })).toEqual({
      constructor: { prototype: { x: 1 } },
    });
    expect({}.x).toBeUndefined();
  });
});

describe('tables', () => {
  test('a field CSV has a row for each node and none for ghosts, at full precision', async () => {
    const frame = await solve({
      boundary: [{ on: 'square', edge: 0, condition: 'u_n = 0' }],
      nodes: { count: 200 },
    });
    const [header, ...rows] = fieldsCsv(frame)
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect(header.slice(0, 3)).toEqual(['x', 'y', 'u']);
    expect(frame.marks[0].points.length).toBeGreaterThan(0);
    expect(rows.every(([, y]) => Number(y) >= 0)).toBe(true);
    expect(rows.map((row) => Number(row[2]))).toEqual([...frame.fields[0].values].map((value) => value + 0));
  });

  test('text in a chart’s CSV stays text', () => {
    const chart = {
      x: { label: 'h' },
      y: { label: 'a, b' },
      series: [{ label: '=1+"x"', x: [-1], y: [NaN] }],
    };
    expect(chartCsv(chart)).toBe('series,h,"a, b"\n"\'=1+""x""",-1,\n');
  });
});
