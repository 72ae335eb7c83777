import { crc32, deflateSync } from 'node:zlib';
import { DOMParser, onWarningStopParsing, type Document } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import { Matrix, solve } from 'ml-matrix';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import type { Frame } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import type { Scene } from '../../src/labs/scene';
import { sparseFromRows } from '../../src/math/sparse/matrix';
import { curvesSvg } from '../../src/scene/curves';
import { matrixMarket, systemFile } from '../../src/scene/matrixMarket';
import { readPngScene, withPngScene } from '../../src/scene/png';
import { restoreScene } from '../../src/scene/restore';
import { Series, packFrame } from '../../src/scene/series';
import { csv } from '../../src/scene/tables';
import { fieldsVtu } from '../../src/scene/vtu';
import { levelCutter, thinned } from '../../src/ui/export/bands';
import { SvgPen } from '../../src/ui/export/SvgPen';

const sceneOf = (draft: object): Scene => restoreScene({ version: 1, lab: 'equation', ...draft });
const xml = (text: string): Document =>
  new DOMParser({ onError: onWarningStopParsing }).parseFromString(text, 'text/xml');
const heat = sceneOf({
  domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
  equation: 'u_t = u_xx + 3',
  initial: 'sin(pi*x)',
  nodes: { count: 30 },
  time: { end: 0.1, step: 0.01, frames: 4 },
});

describe('a PNG with a scene', () => {
  const image = new PNG({ width: 3, height: 2 });
  image.data.fill(200);
  const plain = PNG.sync.write(image);
  const scene = sceneOf({ title: 'Wärme 熱 <b>' });

  test('keeps its pixels, and gives back the scene that was put in last', () => {
    const png = withPngScene(withPngScene(plain, heat), scene);
    expect(readPngScene(png)).toEqual(scene);
    expect(png).toEqual(withPngScene(plain, scene));
    expect(PNG.sync.read(Buffer.from(png)).data).toEqual(image.data);
  });

  test('is refused if any byte is changed or cut off, or if it has no scene', () => {
    const png = withPngScene(plain, scene);
    for (let i = 8; i < png.length; i++) {
      expect(() => readPngScene(png.with(i, png[i] ^ 4))).toThrow('damaged');
      expect(() => readPngScene(png.subarray(0, i))).toThrow('damaged');
    }
    expect(() => readPngScene(plain)).toThrow('holds no scene');
  });

  test('is not unpacked past the limit', () => {
    const body = Buffer.concat([
      Buffer.from('iTXtmeshless-playground\0\x01\0\0\0'),
      deflateSync(Buffer.alloc(2e7)),
    ]);
    const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
    chunk.writeUInt32BE(body.length - 4);
    chunk.writeUInt32BE(crc32(body), chunk.length - 4);
    const bomb = Buffer.concat([plain.subarray(0, -12), chunk, plain.subarray(-12)]);
    expect(() => readPngScene(bomb)).toThrow('limit of 5 MB');
  });
});

describe('Matrix Market', () => {
  async function read(file: Blob): Promise<Matrix> {
    const [banner, ...lines] = (await file.text()).trim().split('\n');
    const [[rows, cols], ...entries] = lines
      .filter((line) => !line.startsWith('%'))
      .map((line) => line.split(' ').map(Number));
    if (banner.includes('array')) return Matrix.from1DArray(cols, rows, entries.flat()).transpose();
    const matrix = Matrix.zeros(rows, cols);
    for (const [row, column, value] of entries) matrix.set(row - 1, column - 1, value);
    return matrix;
  }
  const systemOf = (frame: Frame): Promise<Matrix[]> =>
    Promise.all([read(systemFile(frame, 'matrix')), read(systemFile(frame, 'right'))]);

  test('sums repeated entries, and keeps a note on one line', async () => {
    const matrix = sparseFromRows(1, 3, (_, add) => [2, 0, 2].forEach((column) => add(column, 0.25)));
    expect(await matrixMarket(matrix, ['a\n1 1 1']).text()).toBe(
      '%%MatrixMarket matrix coordinate real general\n% a?1 1 1\n1 3 2\n1 1 0.25\n1 3 0.5\n',
    );
  });

  test('a sparse system solves to u', async () => {
    const frame = await lastFrame(sceneOf({ equation: 'u_xx + u_yy = x - 3', nodes: { count: 100 } }));
    const [matrix, right] = await systemOf(frame);
    const x = solve(matrix, right).to1DArray();
    frame.fields[0].values.forEach((u, i) => expect(x[i]).toBeCloseTo(u, 9));
  });

  test('a fit has more rows than columns, and data that it can meet', async () => {
    const scene = {
      equation: 'u_xx + u_yy = 0',
      exact: 'x*y',
      manufacture: true,
      method: { id: 'mfs' },
    };
    const [matrix, right] = await systemOf(await lastFrame(sceneOf({ ...scene, nodes: { count: 100 } })));
    expect(matrix.rows).toBeGreaterThan(matrix.columns);
    const miss = matrix.mmul(solve(matrix, right, true)).sub(right);
    expect(miss.norm() / right.norm()).toBeLessThan(1e-4);
  });

  test('an evolving run gives A and b with A u - b = u_xx + 3', async () => {
    const frame = await lastFrame(heat);
    const [matrix, right] = await systemOf(frame);
    const parabola = Matrix.columnVector(
      [...frame.fields[0].values.keys()].map((i) => frame.points[2 * i] ** 2),
    );
    for (const rate of matrix.mmul(parabola).sub(right).to1DArray().slice(1, -1))
      expect(rate).toBeCloseTo(5, 7);
    expect(await systemFile(frame, 'matrix').text()).toContain(
      '2 rows are conditions, with 0 in place of dx/dt:\n% 1 30\n',
    );
    expect(() => systemFile({ ...frame, linearisation: undefined }, 'matrix')).toThrow('no matrix');
  });
});

test('a time series lists each frame at its own time, within a limit', async () => {
  const frames: Frame[] = [];
  await lastFrame(heat, {}, (frame) => frames.push(frame));
  const series = new Series();
  for (const frame of frames) series.add(frame.time, packFrame(frame));
  const files = unzipSync(new Uint8Array(await series.finish(heat).arrayBuffer()));
  const sets = [...xml(strFromU8(files['series.pvd'])).getElementsByTagName('DataSet')];
  expect(sets.map((set) => Number(set.getAttribute('timestep')))).toEqual([0, 0.03, 0.06, 0.09, 0.1]);
  sets.forEach((set, i) => {
    const [u] = xml(strFromU8(files[set.getAttribute('file') ?? ''])).getElementsByTagName('DataArray');
    expect(u.textContent).toBe(frames[i].fields[0].values.join(' '));
  });
  expect(JSON.parse(strFromU8(files['scene.json']))).toEqual(heat);
  expect(() => new Series(100).add(0, packFrame(frames[0]))).toThrow('passes the limit');
  expect(() => new Series().add(undefined, packFrame(frames[0]))).toThrow('does not evolve');
});

test('a level set takes in the rim where the field is high, and thinning keeps its corners', () => {
  const points = [0, 0, 1, 0, 1, 1, 0, 1];
  const { loops, contours } = levelCutter({ points, triangles: [0, 1, 2, 0, 3, 2], values: [0, 1, 1, 0] })(
    0.25,
  );
  expect(contours.map((line) => thinned(line, 1e-9).sort().join(' '))).toEqual(['0.25,0 0.25,1']);
  expect(loops.map((line) => thinned(line, 1e-9).slice(1).sort().join(' '))).toEqual([
    '0.25,0 0.25,1 1,0 1,1',
  ]);
});

describe('hostile text', () => {
  const text = '"\'><script>alert(1)</script>&amp;]]>\0\x1b\ud800\uffff\n=cmd';
  const line = Float64Array.of(0, 0, 1, 1);
  const fields = [{ name: text, label: text, values: Float64Array.of(1, 2) }];
  const frame: Frame = { points: line, boundaryCount: 0, fields, probes: [], metrics: {}, warnings: [] };
  const pen = new SvgPen(() => 0);
  pen.fillText(text, 0, 0);

  test.each([
    ['VTU', fieldsVtu(frame)],
    ['curves', curvesSvg(frame, [{ name: text, label: text, style: 'front', lines: [line] }], text)],
    ['view', pen.document([10, 10], text)],
  ])('stays text in the XML of %s', (_, file) => {
    expect(file).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\uffff]/u);
    expect(file).toContain('alert(1)');
    expect(xml(file).getElementsByTagName('script')).toHaveLength(0);
  });

  test.each([',', ';', '\t'])('starts no formula in a CSV that is split at %j', (delimiter) => {
    const labels = ['=1', ' +1', '\0@a', 'a;=1', 'a;"=1', 'a\t-1', 'a,=1', 'a\n=1', '＝1', text];
    const { data } = Papa.parse<string[]>(csv(labels.map((label) => ['x', label])), { delimiter });
    expect(data.length).toBeGreaterThanOrEqual(labels.length);
    for (const cell of data.flat()) expect(cell).not.toMatch(/^[\s\0]*[=+\-@＝]/);
  });
});
