import { nodeCount, type Frame } from '../labs/frame';
import { escapeMarkup } from './text';

const VTK_VERTEX = 1;
const VTK_LINE = 3;
const VTK_TRIANGLE = 5;

function dataArray(attributes: string, values: ArrayLike<number>): string {
  return `<DataArray ${attributes} format="ascii">${Array.from(values).join(' ')}</DataArray>`;
}

/** A VTK unstructured grid for ParaView: lines in one dimension, else the triangles, or else one vertex cell a node. */
export function fieldsVtu(frame: Frame): string {
  const { points, z, triangles, fields, dimension } = frame;
  const count = nodeCount(frame);
  const [corners, type, connectivity] = triangles?.length
    ? [3, VTK_TRIANGLE, triangles]
    : dimension === 1
      ? [2, VTK_LINE, Array.from({ length: 2 * (count - 1) }, (_, i) => (i + 1) >> 1)]
      : [1, VTK_VERTEX, [...new Array(count).keys()]];
  const cells = connectivity.length / corners;
  const coordinates = Array.from({ length: 3 * count }, (_, i) =>
    i % 3 === 2 ? (z?.[(i - 2) / 3] ?? 0) : points[i - Math.floor(i / 3)],
  );
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">',
    '<UnstructuredGrid>',
    `<Piece NumberOfPoints="${count}" NumberOfCells="${cells}">`,
    `<PointData Scalars="${escapeMarkup(fields[0].name)}">`,
    ...fields.map(({ name, values }) => dataArray(`type="Float64" Name="${escapeMarkup(name)}"`, values)),
    '</PointData>',
    `<Points>${dataArray('type="Float64" NumberOfComponents="3"', coordinates)}</Points>`,
    '<Cells>',
    dataArray('type="Int32" Name="connectivity"', connectivity),
    dataArray(
      'type="Int32" Name="offsets"',
      Array.from({ length: cells }, (_, i) => corners * (i + 1)),
    ),
    dataArray('type="UInt8" Name="types"', new Uint8Array(cells).fill(type)),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>',
    '',
  ].join('\n');
}
